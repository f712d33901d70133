package jpta.oracle;

import java.util.Collection;
import java.util.StringJoiner;

/** As much JSON as a recording needs. */
final class Json {
  private Json() {}

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(isPlain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return quoted.append('"').toString();
  }

  static String strings(Collection<String> texts) {
    StringJoiner array = new StringJoiner(",", "[", "]");
    for (String text : texts) array.add(quote(text));
    return array.toString();
  }
}

package runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.StringJoiner;

/** The few of the JDK's value classes that give back what they were given. */
public class Values {
  public static void main(String[] args) throws Throwable {
    BigInteger digits = new BigInteger("12"); // @alloc digits
    Object unscaled = new BigDecimal(digits, 1).unscaledValue(); // @includes unscaled: digits
    Object remainder = digits.divideAndRemainder(BigInteger.TEN.pow(3))[1]; // @includes remainder: digits

    String text = new String("text"); // @alloc text
    Object trimmed = text.trim(); // @includes trimmed: text
    Object interned = text.intern(); // @includes interned: text java.lang.String
    Object method = new StackTraceElement("Class", text, null, 1).getMethodName(); // @includes method: text
    String paris = new String("Europe/Paris"); // @alloc paris
    Object zone = ZoneId.of(paris).getId(); // @includes zone: paris
    Object empty = new StringJoiner(",").setEmptyValue(text).toString(); // @includes empty: text

    Object apple = new Object(); // @alloc apple
    Object answer = LocalDate.EPOCH.query(date -> apple); // @includes answer: apple @gap answer: none
  }
}

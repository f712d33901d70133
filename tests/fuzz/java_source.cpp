// The bytes as a document in the editor, which is mapped to the sample program's classes.
#include <vector>

#include "ide/source/cursor.h"
#include "ide/source/java_tokens.h"
#include "tests/fuzz/sample.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {

// The cursor is put on one token, which the length of the text chooses.
void java_source(std::string_view text) {
  const std::vector<ide::java::Token> tokens = ide::java::tokenize(text);
  for (const ide::java::Token& token : tokens) {
    touch(token.text);
    require(token.partner < tokens.size(), "a partner is a token");
  }
  const ide::Position cursor = tokens.empty() ? ide::Position{} : tokens[text.size() % tokens.size()].range.start;
  static_cast<void>(ide::target_at(sample_analysis(), "Depot.java", text, cursor));
}

}  // namespace jpta::fuzz

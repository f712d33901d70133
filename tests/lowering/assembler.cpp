#include "tests/lowering/assembler.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <stdexcept>

#include "classfile/opcodes.h"

namespace jpta::test {
namespace {

std::string big_endian(std::size_t value, int size) {
  std::string bytes;
  while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
  return bytes;
}

std::string u2(std::size_t value) { return big_endian(value, 2); }
std::string with_length(const std::string& bytes, int size) { return big_endian(bytes.size(), size) + bytes; }

struct Pool {
  std::string bytes;
  std::size_t count = 1;
  std::map<std::string, std::size_t> named;

  std::size_t add(Tag tag, const std::string& body) {
    bytes += static_cast<char>(tag) + body;
    return count++;
  }
  std::size_t utf8(const std::string& text) { return add(Tag::kUtf8, with_length(text, 2)); }
  std::size_t member(Tag tag, std::size_t owner, const std::string& name, const std::string& descriptor) {
    const std::size_t name_index = utf8(name);
    const std::size_t type_index = utf8(descriptor);
    return add(tag, u2(owner) + u2(add(Tag::kNameAndType, u2(name_index) + u2(type_index))));
  }

  Pool() {
    named["#T"] = add(Tag::kClass, u2(utf8("T")));
    named["super"] = add(Tag::kClass, u2(utf8("java/lang/Object")));
    named["#grid"] = add(Tag::kClass, u2(utf8("[[Ljava/lang/Object;")));
    named["#text"] = add(Tag::kString, u2(utf8("text")));
    named["#f"] = member(Tag::kFieldref, kClassT, "f", "Ljava/lang/Object;");
    named["#n"] = member(Tag::kFieldref, kClassT, "n", "J");
    named["#use"] = member(Tag::kMethodref, kClassT, "use", "(Ljava/lang/Object;)V");
    named["#make"] = member(Tag::kMethodref, kClassT, "make", "()Ljava/lang/Object;");
    named["#at"] = member(Tag::kMethodref, kClassT, "at", "(J)V");
    named["#object"] = member(Tag::kDynamic, 0, "object", "Ljava/lang/Object;");
    named["#number"] = member(Tag::kDynamic, 0, "number", "J");
    named["bootstrap"] = add(Tag::kMethodHandle, static_cast<char>(HandleKind::kInvokeStatic) + u2(named["#make"]));
    const std::size_t switches = add(Tag::kClass, u2(utf8("java/lang/runtime/SwitchBootstraps")));
    const std::size_t type_switch = member(Tag::kMethodref, switches, "typeSwitch", "()Ljava/lang/invoke/CallSite;");
    named["typeSwitch"] = add(Tag::kMethodHandle, static_cast<char>(HandleKind::kInvokeStatic) + u2(type_switch));
    named["#switch"] = member(Tag::kInvokeDynamic, 1, "typeSwitch", "(Ljava/lang/Object;I)I");
  }
};

char opcode_named(const std::string& name) {
  for (std::uint8_t opcode = 0; opcode_info(opcode) != nullptr; ++opcode) {
    if (opcode_info(opcode)->name == name) return static_cast<char>(opcode);
  }
  throw std::invalid_argument("no opcode " + name);
}

std::string name_of(ValueId value) { return value == kNone ? "_" : fmt::format("v{}", index_of(value)); }

std::string operation_of(const Body& body, const Statement& statement) {
  std::vector<std::string> arguments;
  for (const ValueId argument : body.arguments(statement)) arguments.push_back(name_of(argument));
  const std::string base = name_of(statement.base);
  const std::string source = name_of(statement.source);
  const std::map<Op, std::string> forms = {
      {Op::kNew, "new"},
      {Op::kNewArray, statement.is_empty ? "new [0]" : "new [n]"},
      {Op::kNewPrimitiveArray, fmt::format("new {:c}[{}]", statement.constant & 0x7f, statement.is_empty ? "0" : "n")},
      {Op::kNewMultiArray, fmt::format("new {} levels", statement.dimensions)},
      {Op::kConstant, "constant"},
      {Op::kCopy, source},
      {Op::kCast, "cast " + source},
      {Op::kGetField, base + ".f"},
      {Op::kPutField, base + ".f = " + source},
      {Op::kGetStatic, "static"},
      {Op::kPutStatic, "static = " + source},
      {Op::kGetElement, base + "[]"},
      {Op::kPutElement, base + "[] = " + source},
      {Op::kReturn, "return " + source},
      {Op::kThrow, "throw " + source},
  };
  return forms.contains(statement.op) ? forms.at(statement.op) : fmt::format("call({})", fmt::join(arguments, ", "));
}

}  // namespace

std::string assemble(const std::string& text) {
  static const Pool kPool;
  std::map<std::string, std::size_t> labels;
  std::string code;
  for (int pass = 0; pass < 2; ++pass) {  // the first finds the labels
    code.clear();
    std::size_t instruction = 0;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
      if (word.ends_with(':')) {
        labels[word.substr(0, word.size() - 1)] = code.size();
      } else if (word[0] == '>') {
        const bool is_wide = word[1] == '>';
        code += big_endian(labels[word.substr(is_wide ? 2 : 1)] - instruction, is_wide ? 4 : 2);
      } else if (word[0] == '#') {
        code += u2(kPool.named.at(word));
      } else if (word[0] <= '9') {
        code += static_cast<char>(std::stoi(word));
      } else {
        instruction = code.size();
        code += opcode_named(word);
      }
    }
  }
  return code;
}

AssembledMethod::AssembledMethod(const Assembly& assembly, const std::string& code) {
  Pool pool;
  std::string attribute = u2(assembly.max_stack) + u2(assembly.max_locals) + with_length(code, 4);
  attribute += u2(assembly.handlers.size());
  for (const auto& [start, end, handler, type] : assembly.handlers)
    attribute += u2(start) + u2(end) + u2(handler) + u2(type);
  attribute += u2(0);

  std::string rest = u2(kPublic) + u2(kClassT) + u2(pool.named["super"]) + u2(0) + u2(0) + u2(1) + u2(kStatic);
  rest += u2(pool.utf8("m"));
  rest += u2(pool.utf8(assembly.descriptor));
  rest += u2(1) + u2(pool.utf8("Code")) + with_length(attribute, 4);
  const std::string type_switch = u2(pool.named["typeSwitch"]) + u2(2) + u2(kClassT) + u2(pool.named["#grid"]);
  rest += u2(1) + u2(pool.utf8("BootstrapMethods"));
  rest += with_length(u2(2) + u2(pool.named["bootstrap"]) + u2(0) + type_switch, 4);
  const auto bytes =
      std::make_shared<std::string>(big_endian(0xcafebabe, 4) + u2(0) + u2(55) + u2(pool.count) + pool.bytes + rest);

  auto parsed =
      ClassFile::parse({{reinterpret_cast<const std::uint8_t*>(bytes->data()), bytes->size()}, bytes}, "T.class");
  if (!parsed) throw std::invalid_argument(parsed.error().message);
  file_ = std::move(*parsed);
  owner_.name = file_->name;
  owner_.file = file_.get();
  owner_.methods.push_back({file_->methods[0], &owner_});
}

std::string text_of(const Body& body) {
  std::vector<std::string> lines;
  for (const Statement& statement : body.statements) {
    std::string& line = lines.emplace_back(statement.result == kNone ? "" : name_of(statement.result) + " = ");
    line += operation_of(body, statement);
    if (statement.in_loop) line += " loop";
    if (statement.catcher == kNone) continue;
    for (const Handler& handler : body.catchers[statement.catcher]) {
      line += fmt::format(" {} {}", handler.catch_type == 0 ? "finally" : "catch", name_of(handler.caught));
    }
  }
  return fmt::format("{}", fmt::join(lines, "; "));
}

std::string lowered(const Assembly& assembly) {
  const Expected<Body> body = lower(AssembledMethod(assembly).method());
  if (!body) return body.error().message.substr(body.error().message.find("offset"));
  return text_of(*body) + broken_invariant(*body);
}

std::string broken_invariant(const Body& body) {
  const auto exists = [&](ValueId value) { return value == kNone || index_of(value) < body.value_count; };
  std::vector<bool> is_defined(body.value_count);
  std::uint16_t offset = 0;
  for (const Statement& statement : body.statements) {
    if (statement.offset < offset) return "statements are out of order";
    offset = statement.offset;
    if (!exists(statement.result) || !exists(statement.base) || !exists(statement.source)) return "a value is unknown";
    if (statement.first_argument + statement.argument_count > body.argument_pool.size()) return "arguments are missing";
    if (statement.catcher != kNone && index_of(statement.catcher) >= body.catchers.size())
      return "a catcher is unknown";
    if (statement.op == Op::kCopy || statement.op == Op::kCast) {
      if (statement.source == kNone || statement.result == kNone) return "a copy lacks a value";
    }
    if (statement.result == kNone) continue;
    if (statement.op != Op::kCopy && is_defined[index_of(statement.result)]) return "a value is defined twice";
    is_defined[index_of(statement.result)] = true;
  }
  return std::all_of(body.argument_pool.begin(), body.argument_pool.end(), exists) ? "" : "an argument is unknown";
}

}  // namespace jpta::test

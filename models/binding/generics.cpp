#include "models/binding/generics.h"

#include <algorithm>
#include <span>

#include "classfile/descriptor.h"
#include "classfile/signature.h"

namespace jpta {
namespace {

using Variables = std::span<const ClosedClass::Variable>;

constexpr std::string_view kObjectType = "Ljava/lang/Object;";
// A class such as `Node<T> { Node<Pair<T, T>> next; }` has ever larger types inside.
constexpr int kDeepestSignature = 16;
constexpr std::size_t kLongestSignature = 2000;

// Takes types off the front of a signature, and closes them.
class SignatureReader {
 public:
  SignatureReader(std::string_view text, Variables variables) : rest_(text), variables_(variables) {}

  std::string_view rest() const { return rest_; }
  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string type(int depth = 0) {
    if (rest_.empty() || depth > kDeepestSignature) return give_up();
    const char kind = rest_[0];
    rest_.remove_prefix(1);
    if (kind == 'L') return class_type(depth);
    if (kind == 'T') return variable();
    if (kind == '[') return '[' + type(depth + 1);
    if (kind == '+') return type(depth + 1);
    if (kind == '-') type(depth + 1);
    if (kind == '-' || kind == '*') return std::string(kObjectType);
    return std::string_view("BCDFIJSZ").find(kind) != std::string_view::npos ? std::string(1, kind) : give_up();
  }

  // `<T:Ljava/lang/Number;U::La/B;>`, each with its first bound.
  std::vector<ClosedClass::Variable> formal_parameters() {
    std::vector<ClosedClass::Variable> formals;
    if (!take('<')) return formals;
    while (!rest_.empty() && !take('>')) {
      ClosedClass::Variable& formal = formals.emplace_back(ClosedClass::Variable{name_before(":")});
      while (take(':')) {
        if (rest_.starts_with(':')) continue;  // it has no class bound
        std::string bound = type();
        if (formal.type.empty()) formal.type = std::move(bound);
      }
      if (formal.type.empty()) formal.type = give_up();
    }
    return formals;
  }

 private:
  std::string give_up() {
    rest_ = {};
    return std::string(kUnknownType);
  }

  std::string_view name_before(std::string_view ends) {
    const std::string_view name = rest_.substr(0, rest_.find_first_of(ends));
    rest_.remove_prefix(name.size());
    return name;
  }

  std::string variable() {
    const auto found = std::ranges::find(variables_, name_before(";"), &ClosedClass::Variable::name);
    return take(';') && found != variables_.end() ? found->type : std::string(kUnknownType);
  }

  std::string class_type(int depth) {
    std::string name, arguments;
    do {  // an inner class follows its outer one, whose arguments are dropped
      name.append(name.empty() ? "" : "$").append(name_before("<.;>"));
      arguments.clear();
      if (!take('<')) continue;
      while (!rest_.empty() && !take('>')) {
        const std::string argument = type(depth + 1);
        arguments += arguments.size() + argument.size() > kLongestSignature ? kUnknownType : argument;
      }
    } while (take('.'));
    if (!take(';') || name.empty() || name.find('[') != std::string::npos) return give_up();
    return 'L' + name + (arguments.empty() ? "" : '<' + arguments + '>') + ';';
  }

  std::string_view rest_;
  Variables variables_;
};

// A signature is not checked by the JVM, so the descriptor has the last word on the shape of the type.
std::string or_descriptor(std::string closed, std::string_view descriptor) {
  const bool agrees = is_reference(closed) ? is_reference(descriptor) : closed == descriptor;
  return agrees ? std::move(closed) : std::string(descriptor);
}

}  // namespace

ClosedClass::ClosedClass(const Class& type, std::string_view signature) : type_(&type) {
  SignatureReader declared(type.file->signature(type.file->attributes), {});
  variables_ = declared.formal_parameters();
  supertypes_ = declared.rest();
  const GenericType given = parse_generic(signature);
  for (std::size_t index = 0; index < std::min(variables_.size(), given.arguments.size()); ++index) {
    if (given.arguments[index] != kObjectType) variables_[index].type = given.arguments[index];
  }
}

std::string ClosedClass::argument(std::size_t index) const {
  return index < variables_.size() ? variables_[index].type : std::string(kObjectType);
}

ClosedClass ClosedClass::as(const Class& supertype) const {
  ClosedClass current = *this;
  while (current.type_ != &supertype) {
    std::vector<const Class*> direct = current.type_->interfaces;
    if (current.type_->super != nullptr) direct.insert(direct.begin(), current.type_->super);
    const auto next = std::ranges::find_if(direct, [&](const Class* each) { return each->inherits(supertype); });
    if (next == direct.end()) return {supertype, {}};
    std::string signature;
    for (SignatureReader reader(current.supertypes_, current.variables_); !reader.rest().empty();) {
      std::string closed = reader.type();
      if (parse_generic(closed).name == (*next)->name) signature = std::move(closed);
    }
    current = ClosedClass(**next, signature);
  }
  return current;
}

std::string ClosedClass::type_of(const Field& field) const {
  const std::string_view signature = type_->file->signature(field.attributes);
  return or_descriptor(SignatureReader(signature.empty() ? field.descriptor : signature, variables_).type(),
                       field.descriptor);
}

std::vector<std::string> ClosedClass::parameters_of(const Method& method) const {
  const MethodDescriptor erased = split_descriptor(method.descriptor);
  std::vector<std::string> parameters(erased.parameters.begin(), erased.parameters.end());
  SignatureReader head(type_->file->signature(method.attributes), {});
  std::vector<Variable> variables = head.formal_parameters();
  // A static factory's variables mirror those of its class.
  for (std::size_t index = 0; method.is(kStatic) && index < std::min(variables.size(), variables_.size()); ++index) {
    variables[index].type = variables_[index].type;
  }
  variables.insert(variables.end(), variables_.begin(), variables_.end());
  SignatureReader reader(head.rest(), variables);
  std::vector<std::string> generic;
  for (reader.take('('); !reader.rest().empty() && !reader.take(')');) generic.push_back(reader.type());
  if (generic.size() > parameters.size()) return parameters;
  const std::size_t added = parameters.size() - generic.size();  // a signature leaves out what the compiler puts first
  for (std::size_t index = added; index < parameters.size(); ++index) {
    parameters[index] = or_descriptor(std::move(generic[index - added]), erased.parameters[index]);
  }
  return parameters;
}

std::string ClosedClass::result_of(const Method& getter) const {
  std::string_view signature = type_->file->signature(getter.attributes);
  if (signature.empty()) signature = getter.descriptor;
  return or_descriptor(SignatureReader(signature.substr(signature.find(')') + 1), variables_).type(),
                       value_type(getter.descriptor));
}

std::string ClosedClass::narrowed_to(const Class& subtype) const {
  const std::size_t count = ClosedClass(subtype, {}).variables_.size();
  if (count == 0 || variables_.empty()) return descriptor_of(subtype.name);
  std::string same, unknown;
  for (std::size_t index = 0; index < count; ++index) {
    same += argument(index);
    unknown += kUnknownType;
  }
  const auto with = [&](const std::string& arguments) {
    return 'L' + std::string(subtype.name) + '<' + arguments + ">;";
  };
  return ClosedClass(subtype, with(same)).as(*type_).variables_ == variables_ ? with(same) : with(unknown);
}

std::string erasure_of(std::string_view closed) {
  const std::size_t open = closed.find('<');
  return open == std::string_view::npos ? std::string(closed) : std::string(closed.substr(0, open)) + ';';
}

std::string type_named_by(const Class& token) {
  SignatureReader reader(token.file->signature(token.file->attributes), {});
  reader.formal_parameters();
  const std::string superclass = reader.type();
  const GenericType generic = parse_generic(superclass);
  return generic.arguments.size() == 1 ? std::string(generic.arguments[0]) : "";
}

}  // namespace jpta

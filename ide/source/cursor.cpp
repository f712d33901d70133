#include "ide/source/cursor.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <list>
#include <utility>

#include "ide/source/cursor_pairing.h"
#include "ide/source/java_source.h"

namespace jpta::ide {
namespace {

using MaybeTarget = Expected<std::optional<Target>>;

constexpr const char* kCompileWithDebugTables = "compile it with javac -g";

// The cursor moves far more often than the text changes. Valid until the thread's next call.
const java::Source& recent_source(std::string_view text) {
  constexpr std::size_t kMostTexts = 16;
  thread_local std::list<std::pair<std::string, java::Source>> recent;
  const auto found = std::ranges::find_if(recent, [&](const auto& entry) { return entry.first == text; });
  if (found != recent.end()) {
    recent.splice(recent.begin(), recent, found);
  } else {
    recent.emplace_front(text, java::read_source(text));
    if (recent.size() > kMostTexts) recent.pop_back();
  }
  return recent.front().second;
}

std::string path_in_package(std::string package, std::string_view file_name) {
  std::ranges::replace(package, '.', '/');
  file_name.remove_prefix(file_name.find_last_of("/\\") + 1);
  return fmt::format("{}{}{}", package, package.empty() ? "" : "/", file_name);
}

// A position beyond the end of its line means that end.
Position within_line(std::string_view text, Position position) {
  std::size_t start = 0;
  for (int line = 0; line < position.line; ++line) {
    start = text.find_first_of("\r\n", start);
    if (start == std::string_view::npos) return position;
    start += text.substr(start).starts_with("\r\n") ? 2 : 1;
  }
  int length = 0;
  for (const unsigned char byte : text.substr(start, text.find_first_of("\r\n", start) - start)) {
    if ((byte & 0xc0) != 0x80) length += byte >= 0xf0 ? 2 : 1;
  }
  return {position.line, std::min(position.character, length)};
}

struct UseInBody {
  std::size_t body = 0;
  const java::Use* use = nullptr;
};

// A cursor just after a name is on it, unless another starts there.
UseInBody use_under(const java::Source& source, Position position) {
  UseInBody touching;
  for (std::size_t body = 0; body < source.bodies.size(); ++body) {
    if (!source.bodies[body].lines.covers(std::min(position.line, INT_MAX - 1) + 1)) continue;
    for (const java::Use& use : source.bodies[body].uses) {
      if (use.range.start <= position && position < use.range.end) return {body, &use};
      if (use.range.end == position && touching.use == nullptr) touching = {body, &use};
    }
  }
  return touching;
}

void add_alternative(std::string& all, std::string_view one) {
  all += fmt::format("{}{}", all.empty() ? "" : "|", one);
}

// Makes the target of one use.
class TargetMaker {
 public:
  TargetMaker(const java::Source& source, UseInBody at, const api::Outline& outline)
      : body_(source.bodies[at.body]),
        use_(*at.use),
        outline_(outline),
        compiled_(compiled_body(source, at.body, outline)),
        target_{.name = use_.name,
                .range = use_.range,
                .is_union = compiled_.is_union,
                .in_application = outline.in_application} {}

  MaybeTarget run() && {
    if (use_.kind == Kind::kField) return declared_field(use_.name, Target::Kind::kField);
    if (!outline_.has_lines) {
      return Error{outline_.file + " was compiled without line numbers", kCompileWithDebugTables};
    }
    if (use_.kind == Kind::kThis) return receiver();
    if (use_.kind == Kind::kParameter) return parameter();
    if (use_.kind == Kind::kVariable) {
      const Pairing stores = stores_to(use_.name, {use_.range.start.line + 1, use_.end_of_block}, compiled_);
      return stores.mentions.empty() ? unless_names_are_missing() : instructions(stores);
    }
    const Pairing pairing = pair_use(body_, use_, compiled_, outline_.has_variable_names);
    return pairing.mentions.empty() ? without_instruction() : instructions(pairing);
  }

 private:
  using Kind = java::Use::Kind;

  static MaybeTarget nothing() { return std::optional<Target>(); }
  MaybeTarget finished() { return target_.places.empty() ? nothing() : std::optional(std::move(target_)); }
  java::Lines statement_lines() const { return body_.groups[use_.group].lines; }

  api::Place& add_place(const api::MethodOutline& method) {
    if (std::ranges::find(target_.methods, method.selector) == target_.methods.end()) {
      target_.methods.push_back(method.selector);
    }
    return target_.places.emplace_back(method.place);
  }

  MaybeTarget instructions(const Pairing& pairing) {
    const bool is_allocation = use_.kind == Kind::kNew || use_.kind == Kind::kLambda;
    bool are_fields = true;
    for (const auto& [method, mention] : pairing.mentions) {
      if (!mention->is_reference && use_.kind != Kind::kCall) continue;
      api::Place& place = add_place(*method);
      place.line = mention->line;
      place.offset = mention->offset;
      are_fields &= mention->is_field;
      if (mention->is_reference) {
        add_alternative(target_.selector, fmt::format("{}:#{}", method->selector, mention->offset));
      }
      if (is_allocation) add_alternative(target_.site, fmt::format("{}#{}", method->selector, mention->offset));
    }
    if (pairing.is_short && !target_.places.empty()) {
      return Error{fmt::format("the compiler made no code for some uses of {} in this statement", use_.name)};
    }
    if (use_.kind == Kind::kNew) target_.name = "new " + use_.name;
    if (are_fields && !use_.name.ends_with(".this")) target_.kind = Target::Kind::kField;
    if (use_.kind == Kind::kCall) target_.kind = Target::Kind::kCall;
    if (is_allocation) target_.kind = Target::Kind::kAllocation;
    target_.is_union |= pairing.is_union;
    return finished();
  }

  MaybeTarget receiver() {
    for (const api::MethodOutline* method : compiled_.methods) {
      if (method->is_static || !has_code_on(*method, statement_lines())) continue;
      add_place(*method).line = use_.range.start.line + 1;
      add_alternative(target_.selector, method->selector + ":this");
    }
    return finished();
  }

  MaybeTarget parameter() {
    for (const api::MethodOutline* method : compiled_.methods) {
      for (const api::MethodOutline::Parameter& parameter : method->parameters) {
        if (parameter.name != use_.name) continue;
        add_place(*method).line = use_.range.start.line + 1;
        add_alternative(target_.selector, parameter.selector);
      }
    }
    return target_.places.empty() ? unless_names_are_missing() : finished();
  }

  const api::ClassOutline::Field* field_named(std::string_view name) const {
    if (compiled_.classes.size() != 1) return nullptr;
    const std::vector<api::ClassOutline::Field>& fields = compiled_.classes.front()->fields;
    const auto found = std::ranges::find(fields, name, &api::ClassOutline::Field::name);
    return found == fields.end() ? nullptr : &*found;
  }

  MaybeTarget declared_field(std::string_view name, Target::Kind kind) {
    const api::ClassOutline::Field* field = field_named(name);
    if (field == nullptr) return nothing();
    target_.kind = kind;
    target_.selector = field->selector;
    return std::optional(std::move(target_));
  }

  MaybeTarget without_instruction() {
    if (use_.is_qualified || (use_.kind != Kind::kRead && use_.kind != Kind::kWrite)) return nothing();
    if (!outline_.has_variable_names) return unless_names_are_missing();
    if (use_.kind == Kind::kWrite) return use_.is_declaration ? unnamed_store() : nothing();

    // A constant is copied to its use, and a constructor has what its class captures in a parameter with no name.
    const auto declares_it = [&](const java::Use& other) {
      return other.name == use_.name &&
             (other.is_declaration || other.kind == Kind::kParameter || other.kind == Kind::kVariable);
    };
    if (body_.kind == java::Body::Kind::kLambda || std::ranges::any_of(body_.uses, declares_it)) return nothing();
    const api::ClassOutline::Field* field = field_named(use_.name);
    if (field == nullptr) return declared_field("val$" + use_.name, Target::Kind::kVariable);
    return field->is_constant ? declared_field(use_.name, Target::Kind::kField) : nothing();
  }

  // javac leaves out the name of a variable whose scope is empty, as when the last statement of a block declares it.
  MaybeTarget unnamed_store() {
    Pairing stores = stores_to("", statement_lines(), compiled_);
    const auto is_reference = [](MethodMention store) { return store.mention->is_reference; };
    if (!std::ranges::all_of(stores.mentions, is_reference)) return nothing();
    stores.is_union |= stores.mentions.size() > 1;
    return instructions(stores);
  }

  // By custom, a name in upper case is a class's.
  MaybeTarget unless_names_are_missing() const {
    if (outline_.has_variable_names || (use_.name[0] >= 'A' && use_.name[0] <= 'Z')) return nothing();
    return Error{outline_.file + " was compiled without the names of its variables", kCompileWithDebugTables};
  }

  const java::Body& body_;
  const java::Use& use_;
  const api::Outline& outline_;
  CompiledBody compiled_;
  Target target_;
};

}  // namespace

Expected<std::optional<Target>> target_at(api::Analysis& analysis, std::string_view file_name, std::string_view text,
                                          Position position) {
  const java::Source& source = recent_source(text);
  const UseInBody at = use_under(source, within_line(text, position));
  if (at.use == nullptr) return std::optional<Target>();
  const std::string path = path_in_package(source.package, file_name);
  const Expected<const api::Outline*> outline = analysis.outline(path);
  if (!outline || (*outline)->file != path) {
    return Error{"no class was compiled from " + path, "build the project, or add its class folder to the settings"};
  }
  return TargetMaker(source, at, **outline).run();
}

std::string source_path_of(std::string_view file_name, std::string_view text) {
  return path_in_package(recent_source(text).package, file_name);
}

}  // namespace jpta::ide

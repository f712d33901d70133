#include "ide/source/cursor_pairing.h"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

namespace jpta::ide {
namespace {

using api::Mention;
using java::Use;

// "a.B$C" and "a.B$1C" give "C"; the anonymous "a.B$1" gives nothing.
std::string_view simple_class_name(std::string_view name) {
  name.remove_prefix(name.find_last_of(".$") + 1);
  return name.substr(std::min(name.find_first_not_of("0123456789"), name.size()));
}

// An array has one "[]", whatever its dimensions.
std::string comparable_type(std::string_view type) {
  const std::size_t bracket = type.find('[');
  return std::string(simple_class_name(type.substr(0, bracket))) + (bracket == std::string_view::npos ? "" : "[]");
}

std::string made_type(const Use& use) { return use.is_anonymous ? "" : comparable_type(use.name); }

bool are_alike(const Use& a, const Use& b) {
  if (a.kind != b.kind || a.group != b.group) return false;
  return a.kind == Use::Kind::kLambda || (a.kind == Use::Kind::kNew ? made_type(a) == made_type(b) : a.name == b.name);
}

bool could_be(const Mention& mention, const Use& use) {
  constexpr std::string_view kThis = ".this";
  switch (mention.kind) {
    case Mention::Kind::kRead:
      if (use.kind != Use::Kind::kRead || !mention.name.ends_with(use.name)) return false;
      if (!use.name.ends_with(kThis)) return mention.name == use.name;
      return simple_class_name(std::string_view(mention.name).substr(0, mention.name.size() - kThis.size())).size() ==
             use.name.size() - kThis.size();
    case Mention::Kind::kWrite:
      return use.kind == Use::Kind::kWrite && mention.name == use.name;
    case Mention::Kind::kCall:
      return use.kind == Use::Kind::kCall && mention.name == use.name;
    case Mention::Kind::kNew:
      return use.kind == Use::Kind::kNew && comparable_type(mention.name) == made_type(use);
    case Mention::Kind::kLambda:
      return use.kind == Use::Kind::kLambda;
  }
  return false;
}

bool is_access(const Use& use) { return use.kind == Use::Kind::kRead || use.kind == Use::Kind::kWrite; }

// The uses of one name in a group, and one method's instructions for them.
struct Rivals {
  std::vector<const Use*> uses;
  std::vector<const Mention*> mentions;

  // If the names after a dot account for all the fields, the others are locals, and each sort can be paired alone.
  void keep_sort_of(const Use& use, bool has_variable_names) {
    const auto fields = std::ranges::count_if(mentions, &Mention::is_field);
    const auto qualified = std::ranges::count_if(uses, &Use::is_qualified);
    const bool has_locals = fields < std::ssize(mentions) || !has_variable_names;
    if (fields != qualified || !has_locals) return;
    std::erase_if(uses, [&](const Use* other) { return other->is_qualified != use.is_qualified; });
    std::erase_if(mentions, [&](const Mention* mention) { return mention->is_field != use.is_qualified; });
  }

  const Mention* partner_of(const Use& use) const {
    const auto fits = [](const Use* one, const Mention* mention) {
      return !is_access(*one) || !one->is_qualified || mention->is_field;
    };
    if (!std::ranges::equal(uses, mentions, fits)) return nullptr;
    return mentions[std::ranges::find(uses, &use) - uses.begin()];
  }
};

std::vector<const api::ClassOutline*> classes_of(const java::Body& body, const CompiledBody& parent,
                                                 std::span<const std::string> made, const api::Outline& outline) {
  const auto is_it = [&](const api::ClassOutline& type) {
    if (body.kind == java::Body::Kind::kMemberClass) {
      return std::ranges::any_of(parent.classes,
                                 [&](const auto* outer) { return type.name == outer->name + "$" + body.name; });
    }
    if (body.maker) return std::ranges::find(made, type.name) != made.end();
    return simple_class_name(type.name) == simple_class_name(body.name) &&
           std::ranges::any_of(outline.methods, [&](const api::MethodOutline& method) {
             return method.place.class_name == type.name && has_code_on(method, body.lines);
           });
  };
  std::vector<const api::ClassOutline*> classes;
  for (const api::ClassOutline& type : outline.classes) {
    if (is_it(type)) classes.push_back(&type);
  }
  return classes;
}

void add_class_named(std::string_view name, const api::Outline& outline, CompiledBody& compiled) {
  for (const api::ClassOutline& type : outline.classes) {
    if (type.name == name) compiled.classes.push_back(&type);
  }
}

void add_methods_of(const java::Body& body, const api::Outline& outline, CompiledBody& compiled) {
  for (const api::MethodOutline& method : outline.methods) {
    const bool is_named = body.is_class() ? method.place.method.starts_with('<') : method.place.method == body.name;
    if (!is_named || method.is_synthetic || (!body.is_class() && !has_code_on(method, body.lines))) continue;
    const auto owns_it = [&](const api::ClassOutline* type) { return type->name == method.place.class_name; };
    if (std::ranges::any_of(compiled.classes, owns_it)) compiled.methods.push_back(&method);
  }
  compiled.is_union |= compiled.classes.size() > 1 || (!body.is_class() && compiled.methods.size() > 1);
}

CompiledBody compiled_child(const java::Source& source, const java::Body& body, const CompiledBody& parent,
                            const api::Outline& outline) {
  const java::Body& outer = source.bodies[body.parent];
  const Pairing maker = body.maker ? pair_use(outer, outer.uses[*body.maker], parent, true) : Pairing{};
  CompiledBody compiled{.classes = parent.classes, .is_union = parent.is_union};
  std::vector<std::string> made;
  for (const auto& [method, mention] : maker.mentions) {
    made.push_back(mention->name);
    const api::MethodOutline* code = mention->body ? &outline.methods[*mention->body] : nullptr;
    if (code == nullptr || !has_code_on(*code, body.lines)) continue;
    if (std::ranges::find(compiled.methods, code) == compiled.methods.end()) compiled.methods.push_back(code);
  }
  if (body.kind == java::Body::Kind::kLambda) {
    compiled.is_union |= compiled.methods.size() > 1;
    return compiled;
  }
  if (body.is_class()) compiled.classes = classes_of(body, parent, made, outline);
  if (body.is_class() && body.parent == 0) {
    add_class_named(source.package.empty() ? body.name : source.package + "." + body.name, outline, compiled);
  }
  add_methods_of(body, outline, compiled);
  return compiled;
}

}  // namespace

bool has_code_on(const api::MethodOutline& method, java::Lines lines) {
  const auto found = std::ranges::lower_bound(method.lines, lines.first);
  return found != method.lines.end() && *found <= lines.last;
}

CompiledBody compiled_body(const java::Source& source, std::size_t body, const api::Outline& outline) {
  std::vector<std::size_t> inner_first;
  for (; body != 0; body = source.bodies[body].parent) inner_first.push_back(body);

  // A file whose members stand outside any class is a class of its own name.
  CompiledBody compiled;
  if (std::ranges::any_of(source.bodies, [](const java::Body& each) { return each.parent == 0 && !each.is_class(); })) {
    add_class_named(outline.file.substr(0, outline.file.rfind('.')), outline, compiled);
    add_methods_of(source.bodies[0], outline, compiled);
  }
  for (auto next = inner_first.rbegin(); next != inner_first.rend(); ++next) {
    compiled = compiled_child(source, source.bodies[*next], compiled, outline);
  }
  return compiled;
}

Pairing pair_use(const java::Body& body, const Use& use, const CompiledBody& compiled, bool has_variable_names) {
  const java::Group& group = body.groups[use.group];
  std::vector<const Use*> uses;
  for (const Use& other : body.uses) {
    if (are_alike(use, other)) uses.push_back(&other);
  }
  std::ranges::sort(uses, {}, &Use::order);

  Pairing paired{.is_union = compiled.is_union};
  std::vector<MethodMention> all;
  bool are_all_paired = true;
  std::size_t instructions = 0;
  std::size_t needed = 0;
  for (const api::MethodOutline* method : compiled.methods) {
    Rivals rivals{uses};
    for (const Mention& mention : method->mentions) {
      if (group.lines.covers(mention.line) && could_be(mention, use)) rivals.mentions.push_back(&mention);
    }
    if (is_access(use)) rivals.keep_sort_of(use, has_variable_names);
    if (rivals.mentions.empty()) continue;
    instructions += rivals.mentions.size();
    needed = std::max(needed, rivals.uses.size());
    for (const Mention* mention : rivals.mentions) {
      if (!is_access(use) || !use.is_qualified || mention->is_field) all.push_back({method, mention});
    }
    const bool is_ordered = group.is_ordered && !(group.has_loop && method->tests_loops_last);
    const Mention* partner = is_ordered || rivals.uses.size() == 1 ? rivals.partner_of(use) : nullptr;
    if (partner != nullptr) paired.mentions.push_back({method, partner});
    are_all_paired &= partner != nullptr;
  }
  return are_all_paired ? paired : Pairing{std::move(all), true, instructions < needed};
}

Pairing stores_to(std::string_view name, java::Lines lines, const CompiledBody& compiled) {
  Pairing stores{.is_union = compiled.is_union};
  for (const api::MethodOutline* method : compiled.methods) {
    for (const Mention& mention : method->mentions) {
      if (mention.kind == Mention::Kind::kWrite && !mention.is_field && mention.name == name &&
          lines.covers(mention.line)) {
        stores.mentions.push_back({method, &mention});
      }
    }
  }
  return stores;
}

}  // namespace jpta::ide

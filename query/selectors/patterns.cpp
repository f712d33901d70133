#include "query/selectors/patterns.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "classfile/descriptor.h"
#include "query/selectors/suggestions.h"
#include "query/selectors/syntax.h"

namespace jpta::selectors {
namespace {

template <typename M>
void put_in_order(std::vector<const M*>& members) {
  std::sort(members.begin(), members.end(),
            [](const M* a, const M* b) { return std::tie(a->owner->name, a) < std::tie(b->owner->name, b); });
  members.erase(std::unique(members.begin(), members.end()), members.end());
}

// An application's class may be matched without its package.
bool matches_class(std::string_view pattern, std::string_view name, Origin origin) {
  return matches_pattern(pattern, name) ||
         (origin == Origin::kApplication && matches_pattern(pattern, name.substr(name.rfind('/') + 1)));
}

class PatternSearch {
 public:
  PatternSearch(ClassFinder& classes, MethodFinder& methods) : classes_(classes), methods_(methods) {}

  Expected<Selectors::Members> run(std::string_view pattern) {
    if (pattern.empty()) {
      add_classes(classes_.names(Origin::kApplication));
      return std::move(found_);  // which is in order already
    }
    if (pattern.find('*') != std::string_view::npos) {
      add_matches(pattern, Origin::kApplication);
      if (!matched_ && pattern[0] != '*') {
        add_matches(pattern, Origin::kLibrary);
        add_matches(pattern, Origin::kJdk);
      }
      if (!matched_) return Error{fmt::format("no package, class or method matches {}", pattern)};
    } else if (const std::optional<Error> error = add_named(pattern)) {
      return *error;
    }
    put_in_order(found_.methods);
    put_in_order(found_.fields);
    return std::move(found_);
  }

 private:
  void add_class(std::string_view name) {
    const Class* owner = classes_.load(name);
    if (owner == nullptr) return;
    matched_ = true;
    for (const Method& method : owner->methods) found_.methods.push_back(&method);
    for (const Field& field : owner->fields) found_.fields.push_back(&field);
  }

  void add_classes(std::span<const std::string_view> names) {
    for (const std::string_view name : names) add_class(name);
  }

  void add_methods(const Place& place) {
    for (const Method* method : methods_.with_lambdas(place).methods) {
      matched_ = true;
      found_.methods.push_back(method);
    }
  }

  void add_members(const Class& owner, const MethodSyntax& pattern) {
    Place place;
    for (const Method& method : owner.methods) {
      if (!matches_pattern(pattern.name, method.name)) continue;
      if (pattern.overload.empty() || pattern.overload == "(*)" ||
          spells_overload(pattern.overload, method.descriptor)) {
        place.methods.push_back(&method);
      }
    }
    add_methods(place);
    for (const Field& field : owner.fields) {
      if (!pattern.overload.empty() || !matches_pattern(pattern.name, field.name)) continue;
      matched_ = true;
      found_.fields.push_back(&field);
    }
  }

  void add_matches(std::string_view pattern, Origin origin) {
    const Expected<MethodSyntax> member = parse_method(pattern);
    const std::string nested = fmt::format("{}$*", pattern);
    for (const std::string_view name : classes_.names(origin)) {
      if (matches_class(pattern, name, origin) || matches_class(nested, name, origin)) {
        add_class(name);
      } else if (member && matches_class(member->class_name, name, origin)) {
        if (const Class* owner = classes_.load(name)) add_members(*owner, *member);
      }
    }
  }

  std::optional<Error> add_named(std::string_view name) {
    std::string package = fmt::format("{}/", name);
    std::replace(package.begin(), package.end(), '.', '/');
    add_classes(classes_.names_with_prefix(Origin::kApplication, package));
    if (matched_) return std::nullopt;

    if (!classes_.candidates(name).empty()) {
      const Expected<const Class*> owner = classes_.class_named(name);
      if (!owner) return owner.error();
      add_class((*owner)->name);
      add_classes(classes_.names_with_prefix((*owner)->origin, fmt::format("{}$", (*owner)->name)));
      return std::nullopt;
    }
    if (const auto member = parse_method(name); member && !classes_.candidates(member->class_name).empty()) {
      const Expected<const Class*> owner = classes_.class_named(member->class_name);
      if (owner) add_members(**owner, *member);
      return matched_ ? std::nullopt : std::optional(methods_.named(name).error());
    }
    for (const Origin origin : {Origin::kLibrary, Origin::kJdk})
      add_classes(classes_.names_with_prefix(origin, package));
    return matched_ ? std::nullopt : std::optional(nothing_named(name));
  }

  // The mistake may be in any part, so each class is offered with as many parts as the name or its class has.
  Error nothing_named(std::string_view name) {
    std::vector<std::string> known;
    for (const std::string_view class_name : classes_.names(Origin::kApplication)) {
      if (class_name.find('$') != std::string_view::npos) continue;
      const bool is_qualified = name.find('.') != std::string_view::npos;
      known.push_back(java_name(class_name.substr(class_name.rfind('/') + 1)));
      if (is_qualified) known.push_back(java_name(class_name));
      if (!package_of(class_name).empty()) known.push_back(java_name(package_of(class_name)));
    }
    std::vector<std::string> nearest = nearest_names(name, known);
    if (const auto member = parse_method(name); member && nearest.empty()) {
      nearest = nearest_names(member->class_name, known);
    }
    return Error{fmt::format("there is no package, class or method {}{}", name, did_you_mean(nearest))};
  }

  ClassFinder& classes_;
  MethodFinder& methods_;
  Selectors::Members found_;
  bool matched_ = false;
};

}  // namespace

Expected<Selectors::Members> select_members(ClassFinder& classes, MethodFinder& methods, std::string_view pattern) {
  return PatternSearch(classes, methods).run(pattern);
}

}  // namespace jpta::selectors

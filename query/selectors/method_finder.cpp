#include "query/selectors/method_finder.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "classfile/descriptor.h"
#include "query/selectors/suggestions.h"
#include "query/selectors/syntax.h"

namespace jpta::selectors {
namespace {

std::vector<const Method*> overloads(const Class& owner, std::string_view name) {
  std::vector<const Method*> found;
  for (const Method& method : owner.methods) {
    if (method.name == name) found.push_back(&method);
  }
  return found;
}

Error no_such_method(const Class& owner, std::string_view name) {
  const std::string cause = fmt::format("{} has no method {}", java_name(owner.name), name);
  if (spells_class(name, owner.name, "/$")) return Error{cause + "; its constructors are called <init>"};
  std::vector<const Class*> ancestors;  // superclasses first, the nearest first
  for (const Class* super = owner.super; super != nullptr; super = super->super) ancestors.push_back(super);
  ancestors.insert(ancestors.end(), owner.interfaces.begin(), owner.interfaces.end());
  for (const Class* ancestor : ancestors) {
    if (name.starts_with('<') || overloads(*ancestor, name).empty()) continue;
    return Error{fmt::format("{} of its own; did you mean {}.{}?", cause, java_name(ancestor->name), name)};
  }
  std::vector<std::string> known;
  for (const Method& method : owner.methods) {
    if (!method.is(kSynthetic) || name.find('$') != std::string_view::npos) known.emplace_back(method.name);
  }
  return Error{cause + alternatives(name, std::move(known))};
}

Error no_such_overload(const Class& owner, const MethodSyntax& syntax) {
  std::vector<std::string> known;
  for (const Method* method : overloads(owner, syntax.name)) {
    std::vector<std::string> types;
    for (const auto type : split_descriptor(method->descriptor).parameters)
      types.push_back(java_name_of_descriptor(type));
    if (!method->is(kBridge)) known.push_back(fmt::format("{}({})", method->name, fmt::join(types, ",")));
  }
  return Error{
      fmt::format("{} has no method {}{}{}", java_name(owner.name), syntax.name, syntax.overload, did_you_mean(known))};
}

Place methods_of(const SourceFile& file) {
  Place place{file.path};
  for (const Class* owner : file.classes) {
    for (const Method& method : owner->methods) {
      if (method.has_code()) place.methods.push_back(&method);
    }
  }
  return place;
}

}  // namespace

std::string spell(const Method& method) {
  const auto same_name = [&](const Method& other) { return other.name == method.name; };
  const bool is_plain = std::count_if(method.owner->methods.begin(), method.owner->methods.end(), same_name) == 1 &&
                        method.name.find_first_of("(:") == std::string_view::npos && method.name != "java";
  return fmt::format("{}.{}{}", java_name(method.owner->name), method.name, is_plain ? "" : method.descriptor);
}

Expected<Place> MethodFinder::named(std::string_view selector) {
  const Expected<MethodSyntax> syntax = parse_method(selector);
  if (!syntax) return syntax.error();
  const Expected<const Class*> owner = classes_.class_named(syntax->class_name);
  if (!owner) return owner.error();

  std::vector<const Method*> methods = overloads(**owner, syntax->name);
  if (methods.empty()) return no_such_method(**owner, syntax->name);
  if (!syntax->overload.empty()) {
    std::erase_if(methods,
                  [&](const Method* method) { return !spells_overload(syntax->overload, method->descriptor); });
    if (methods.empty()) return no_such_overload(**owner, *syntax);
  }
  const auto is_bridge = [](const Method* method) { return method->is(kBridge); };
  if (!std::all_of(methods.begin(), methods.end(), is_bridge)) std::erase_if(methods, is_bridge);
  return Place{fmt::format("{}.{}{}", java_name((*owner)->name), syntax->name, syntax->overload), std::move(methods)};
}

Expected<Place> MethodFinder::with_code(std::string_view selector) {
  Expected<Place> place = named(selector);
  if (!place) return place;
  const bool is_native = place->methods.front()->is(kNative);
  std::erase_if(place->methods, [](const Method* method) { return !method->has_code(); });
  if (!place->methods.empty()) return place;
  return Error{fmt::format("{} is {}, so it has no code", place->name, is_native ? "native" : "abstract"),
               "ask about an operand of a call to it, as in Foo.bar:add/return@42"};
}

Place MethodFinder::with_lambdas(Place place) {
  absl::flat_hash_set<const Method*> seen(place.methods.begin(), place.methods.end());
  for (std::size_t i = 0; i < place.methods.size(); ++i) {
    if (!place.methods[i]->has_code()) continue;
    const auto found = source(*place.methods[i]);
    if (!found) continue;
    for (const Method* lambda : (*found)->lambdas()) {
      if (seen.insert(lambda).second) place.methods.push_back(lambda);
    }
  }
  return place;
}

Expected<Place> MethodFinder::in_file(std::string_view file, int line) {
  const Expected<SourceFile> found = classes_.source_file(file);
  if (!found) return found.error();
  const Place place = methods_of(*found);
  return on_line(place, line).methods.empty() ? methods_of(classes_.completed(*found)) : place;
}

Place MethodFinder::on_line(const Place& place, int line) {
  Place found{place.name};
  for (const Method* method : place.methods) {
    if (!ranges_on_line(*method, line).empty()) found.methods.push_back(method);
  }
  return found;
}

Error MethodFinder::no_code_on_line(const Place& place, int line) {
  std::set<int> lines;
  for (const Method* method : place.methods) {
    for (const LineStart& start : code(*method).lines) lines.insert(start.line);
  }
  if (lines.empty() && !place.methods.empty()) {
    return Error{fmt::format("{} has no line numbers, because it was compiled without -g", place.name),
                 "recompile with javac -g, or name a method and no line: Foo.bar:this, :arg0, :slot3 or :return"};
  }
  std::vector<std::string> nearest;
  if (const auto below = lines.lower_bound(line); below != lines.begin()) {
    nearest.push_back(fmt::format("line {}", *std::prev(below)));
  }
  if (const auto above = lines.upper_bound(line); above != lines.end())
    nearest.push_back(fmt::format("line {}", *above));
  return Error{fmt::format("{} has no code on line {}{}", place.name, line, did_you_mean(nearest))};
}

std::vector<CodeRange> MethodFinder::ranges_on_line(const Method& method, int line) {
  const Code& found = code(method);
  std::vector<CodeRange> ranges;
  for (std::size_t i = 0; i < found.lines.size(); ++i) {
    const std::uint32_t last = i + 1 < found.lines.size() ? found.lines[i + 1].offset : found.bytes.size();
    if (found.lines[i].line == line && found.lines[i].offset < last) {
      ranges.push_back({&method, found.lines[i].offset, last});
    }
  }
  return ranges;
}

const Code& MethodFinder::code(const Method& method) {
  const auto [entry, is_new] = code_.try_emplace(&method);
  if (is_new && method.has_code()) {
    if (Expected<Code> read = method.owner->file->code(method, DebugInfo::kRead)) entry->second = std::move(*read);
  }
  return entry->second;
}

Expected<std::shared_ptr<const MethodSource>> MethodFinder::source(const Method& method) {
  if (const auto kept = sources_.find(&method); kept != sources_.end()) return kept->second;
  Expected<lowering::LocalValues> values = lowering::LocalValues::of(method);
  if (!values) return values.error();
  // Frames are large, and a report passes through every method once.
  constexpr std::size_t kMostKept = 256;
  if (sources_.size() == kMostKept) sources_.clear();
  return sources_[&method] = std::make_shared<const MethodSource>(method, std::move(*values));
}

}  // namespace jpta::selectors

#include "query/outlines/outliner.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "classfile/descriptor.h"
#include "classfile/instructions.h"
#include "query/outlines/mentions.h"
#include "query/views/describer.h"
#include "support/sorting.h"

namespace jpta::query {
namespace {

// Such a loop is entered by a jump over its body, to a test that branches back.
bool tests_loops_last(const Instructions& instructions) {
  return std::ranges::any_of(instructions.all(), [&](const Instruction& test) {
    if (test.info->effect != Effect::kBranch) return false;
    const std::uint16_t body = instructions.targets(test).front();
    if (body == 0 || body > test.offset) return false;
    const Instruction& entry = instructions.all()[instructions.index_at(body) - 1];
    if (entry.info->effect != Effect::kGoto) return false;
    const std::uint16_t condition = instructions.targets(entry).front();
    return body < condition && condition <= test.offset;
  });
}

std::vector<api::MethodOutline::Parameter> named_parameters(const Method& method, const Code& code,
                                                            std::string_view selector) {
  std::vector<api::MethodOutline::Parameter> parameters;
  std::uint32_t slot = method.is(kStatic) ? 0 : 1;
  for (const std::string_view type : split_descriptor(method.descriptor).parameters) {
    for (const LocalVariable& variable : code.locals) {
      if (variable.slot != slot || variable.start != 0 || !is_reference(type)) continue;
      parameters.push_back({std::string(variable.name), fmt::format("{}:{}#entry", selector, variable.name)});
    }
    slot += type == "J" || type == "D" ? 2 : 1;
  }
  return parameters;
}

// A method whose code is malformed mentions nothing.
void outline_method(Workspace& workspace, FileMethods& file, const Method& method, api::Outline& outline) {
  api::MethodOutline& result = outline.methods[file.indices.at(&method)];
  result = {place_of(method), workspace.selectors.spell(method), method.is(kStatic), method.is(kSynthetic)};
  const Expected<Code> code = method.owner->file->code(method, DebugInfo::kRead);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes)) return;
  outline.has_lines |= !code->lines.empty();
  outline.has_variable_names |= !code->locals.empty();
  for (const LineStart start : code->lines) result.lines.push_back(start.line);
  sort_unique(result.lines);
  result.tests_loops_last = tests_loops_last(instructions);
  result.parameters = named_parameters(method, *code, result.selector);
  result.mentions = mentions_of(workspace.hierarchy, file, method, *code, instructions);
}

// A lambda is read after the method that makes it.
void outline_methods(Workspace& workspace, const std::vector<const Method*>& methods, api::Outline& outline) {
  FileMethods file;
  for (std::size_t i = 0; i < methods.size(); ++i) file.indices[methods[i]] = i;
  outline.methods.resize(methods.size());
  std::vector<std::size_t> pending(methods.size());  // the last is next
  std::iota(pending.begin(), pending.end(), 0);
  std::stable_partition(pending.begin(), pending.end(), [&](std::size_t i) { return methods[i]->is(kSynthetic); });
  while (!pending.empty()) {
    const std::size_t next = pending.back();
    pending.pop_back();
    if (!outline.methods[next].selector.empty()) continue;
    outline_method(workspace, file, *methods[next], outline);
    for (const api::Mention& mention : outline.methods[next].mentions) {
      if (mention.body) pending.push_back(*mention.body);
    }
  }
}

api::ClassOutline class_outline(const Selectors& selectors, const Class& type) {
  api::ClassOutline outline{java_name(type.name)};
  for (const Field& field : type.fields) {
    if (!is_reference(field.descriptor)) continue;
    outline.fields.push_back(
        {std::string(field.name), selectors.spell(field), type.file->constant_string(field).has_value()});
  }
  return outline;
}

}  // namespace

Expected<const api::Outline*> Outliner::outline(std::string_view source_file) {
  const Expected<const SourceFile*> file = workspace_.selectors.source_file(source_file);
  if (!file) return file.error();
  const auto& [path, classes] = **file;
  const auto [entry, is_new] = outlines_.try_emplace(path);
  api::Outline& outline = entry->second;
  if (!is_new) return &outline;

  outline.file = path;
  outline.in_application = classes.front()->origin == Origin::kApplication;
  std::vector<const Method*> methods;
  for (const Class* type : classes) {
    outline.classes.push_back(class_outline(workspace_.selectors, *type));
    for (const Method& method : type->methods) {
      if (method.has_code()) methods.push_back(&method);
    }
  }
  outline_methods(workspace_, methods, outline);
  // Even with -g, there are no tables where there is nothing to list.
  outline.has_lines |= methods.empty();
  outline.has_variable_names |= std::ranges::all_of(
      methods, [](const Method* method) { return method->is(kStatic) && method->descriptor.starts_with("()"); });
  return &outline;
}

std::vector<api::CompiledClass> Outliner::compiled_from(std::string_view source_file) {
  const Expected<const SourceFile*> file = workspace_.selectors.source_file(source_file);
  if (!file) return {};
  std::vector<api::CompiledClass> compiled;
  for (const Class* type : (*file)->classes) {
    if (std::optional<DiskFile> disk = workspace_.class_path->file_of(type->name)) {
      compiled.push_back({java_name(type->name), std::move(disk->path), disk->modified});
    }
  }
  return compiled;
}

}  // namespace jpta::query

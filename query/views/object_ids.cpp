#include "query/views/object_ids.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

using InfoKind = ObjectInfo::Kind;

constexpr std::pair<InfoKind, std::string_view> kPrefixes[] = {
    {InfoKind::kNew, "new:"},     {InfoKind::kConstant, "constant:"}, {InfoKind::kLambda, "lambda:"},
    {InfoKind::kModel, "model:"}, {InfoKind::kMerged, "merged:"},     {InfoKind::kJdkView, "view:"},
    {InfoKind::kJdkMade, "jdk:"}, {InfoKind::kExternal, "external:"}, {InfoKind::kLibraryMade, "library:"},
};

std::string_view prefix_of(InfoKind kind) {
  return std::ranges::find_if(kPrefixes, [&](const auto& row) { return row.first == kind; })->second;
}

bool is_instruction(Site site) { return site.method != nullptr && site.offset != Site::kNoOffset; }

}  // namespace

std::string ObjectIds::of(ObjectId object) {
  const auto key_of = [](const ObjectInfo& info) {
    if (is_instruction(info.site)) return GroupKey{info.site.method, info.site.offset, {}};
    return GroupKey{info.site.method, Site::kNoOffset, info.type};
  };
  if (groups_.empty()) {
    groups_.reserve(legend_.objects.size());
    for (ObjectId each : legend_.objects.ids()) groups_[key_of(legend_.objects[each])].push_back(each);
  }
  if (!ids_.contains(object)) name_group(groups_.at(key_of(legend_.objects[object])));
  return ids_.at(object);
}

std::optional<ObjectId> ObjectIds::find(std::string_view id, Site site) {
  for (ObjectId object : legend_.objects.ids()) {
    const ObjectInfo& info = legend_.objects[object];
    const bool is_candidate = is_instruction(site) ? info.site.method == site.method && info.site.offset == site.offset
                                                   : !is_instruction(info.site) && id.starts_with(prefix_of(info.kind));
    if (is_candidate && of(object) == id) return object;
  }
  return std::nullopt;
}

void ObjectIds::name_group(Group group) {
  std::ranges::stable_sort(group, {}, [&](ObjectId object) {
    const ObjectInfo& info = legend_.objects[object];
    const std::string_view gap = info.gap == kNone ? std::string_view() : legend_.gaps[info.gap].message;
    return std::tuple(info.kind, info.value, gap, info.made_by);
  });
  absl::flat_hash_map<std::string, std::vector<ObjectId>> by_stem;
  for (ObjectId object : group) by_stem[stem(legend_.objects[object], group.size() == 1)].push_back(object);
  for (const auto& [name, objects] : by_stem) {
    for (std::size_t i = 0; i < objects.size(); ++i) {
      ids_[objects[i]] = objects.size() == 1 ? name : fmt::format("{}~{}", name, i + 1);
    }
  }
}

std::string ObjectIds::stem(const ObjectInfo& info, bool is_alone) const {
  if (is_instruction(info.site)) {
    const std::string site = fmt::format("{}#{}", selectors_.spell(*info.site.method), info.site.offset);
    return is_alone ? site : site + ":" + java_name(info.type);
  }
  const std::string kind_and_type = fmt::format("{}{}", prefix_of(info.kind), java_name(info.type));
  return info.site.method == nullptr ? kind_and_type : kind_and_type + "@" + selectors_.spell(*info.site.method);
}

bool is_placeless_id(std::string_view text) {
  return std::ranges::any_of(kPrefixes, [&](const auto& row) { return text.starts_with(row.second); });
}

std::optional<std::string_view> site_in_id(std::string_view text) {
  const std::size_t mark = text.rfind('#');
  if (mark == std::string_view::npos) return std::nullopt;
  return text.substr(0, text.find(':', mark));
}

}  // namespace jpta::query

// The ids by which answers name objects, and by which `--flows-to` takes them back:
//
//   shop.Shop.main#8                    the one object that the instruction at offset 8 makes
//   shop.Shop.main#8:int[]              one of several there
//   merged:java.lang.String             an object with no place
//   external:shop.Item@shop.Cart.add    one with a method but no instruction
//
// Objects that would still share an id are numbered: `~1`, `~2`.
//
// Invariant: ids are unique in one program, and do not depend on which other ids were asked for.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <optional>
#include <string>
#include <string_view>
#include <tuple>

#include "pag/program.h"
#include "query/selectors/selectors.h"

namespace jpta::query {

class ObjectIds {
 public:
  ObjectIds(const Legend& legend, const Selectors& selectors) : legend_(legend), selectors_(selectors) {}

  std::string of(ObjectId object);
  // `site` is what `site_in_id` gave, resolved; for an id without one, a default Site.
  std::optional<ObjectId> find(std::string_view id, Site site);

 private:
  // Objects whose ids could clash: those of one instruction, or else those of one method and type.
  using GroupKey = std::tuple<const Method*, std::uint32_t, std::string_view>;
  using Group = absl::InlinedVector<ObjectId, 2>;

  void name_group(Group group);
  std::string stem(const ObjectInfo& info, bool is_alone) const;

  const Legend& legend_;
  const Selectors& selectors_;
  absl::flat_hash_map<GroupKey, Group> groups_;  // filled at first use
  absl::flat_hash_map<ObjectId, std::string> ids_;
};

bool is_placeless_id(std::string_view text);
std::optional<std::string_view> site_in_id(std::string_view text);  // "a.B.c#8:int[]" gives "a.B.c#8"

}  // namespace jpta::query

// Turns the ids of one program's graph into the source's terms. A line number costs a read of the method's line table,
// so nothing is described before an answer needs it.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "pag/program.h"
#include "query/results.h"
#include "query/views/object_ids.h"
#include "query/views/workspace.h"
#include "support/sorting.h"

namespace jpta::query {

// The SSA value that a node is.
struct MethodValue {
  const Method* method = nullptr;  // null if it is none
  ValueId value = kNone;
};

class Describer {
 public:
  Describer(Workspace& workspace, const Program& program)
      : workspace_(workspace), program_(program), ids_(program.legend, workspace.selectors) {}

  api::Place place(Site site);
  api::ObjectRef object(ObjectId id);
  std::vector<ObjectId> in_print_order(std::vector<ObjectId> objects);  // the application's first, then by place
  std::vector<api::ObjectRef> objects(std::vector<ObjectId> ids);       // in that order
  ObjectIds& ids() { return ids_; }

  std::vector<GapId> gaps_of(std::span<const ObjectId> objects) const;
  void add_gaps(std::vector<GapId> ids, std::vector<api::Gap>& gaps);  // leaves them sorted, each once

  MethodValue value_at(NodeId node) const;
  const Field* static_field_at(NodeId node);  // null if it is none
  std::string variable_name(NodeId node);     // empty unless it is a value with a name in the source
  std::string field_name(FieldId field) const;
  std::string filter_name(FilterId filter) const;  // empty unless it is a cast or a catch

 private:
  api::ObjectKind kind_of(const ObjectInfo& info);

  Workspace& workspace_;
  const Program& program_;
  ObjectIds ids_;
  absl::flat_hash_map<ObjectId, api::ObjectRef> objects_;
  absl::flat_hash_map<NodeId, const Field*> static_fields_;  // filled at first use
};

api::Place place_of(const Class& type);
api::Place place_of(const Method& method);

}  // namespace jpta::query

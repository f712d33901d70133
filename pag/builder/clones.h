// Object.clone makes an object of the receiver's own class, so each call of it has an object for each class that may
// receive it.
#pragma once

#include "pag/builder/draft.h"

namespace jpta {

class Parts;

class Clones {
 public:
  explicit Clones(Parts& builder) : builder_(builder) {}

  // `owner` is the type that the call names.
  void add(const Cursor& at, std::string_view owner, NodeId original, NodeId result);
  bool settle();  // false if no call has met a new class

 private:
  struct Call {
    Cursor at;
    const Class* bound;  // null for any
    NodeId original, result;
    std::size_t seen_types = 0;
    TableId arrays = kNone;
  };

  void add_array(Call& call, TypeId type);
  void copy(const Call& call, TypeId type);

  Parts& builder_;
  std::vector<Call> calls_;
  std::vector<TypeId> cloneable_;
  std::size_t seen_types_ = 0;
  absl::flat_hash_map<TypeId, TableId> guards_;
};

}  // namespace jpta

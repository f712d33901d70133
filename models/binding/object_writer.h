// What a data binder does with an object that it writes: it reads the properties, and writes those in turn. That is one
// virtual call on all that is written, whose target for each type returns that type's properties.
#pragma once

#include "models/binding/binder.h"

namespace jpta {

class ObjectWriter {
 public:
  ObjectWriter(Toolkit& kit, Binder& binder) : kit_(kit), builder_(kit.builder), binder_(binder) {}

  void write(const Cursor& at, NodeId objects);
  void settle();

 private:
  struct Members {
    std::vector<const Field*> fields;
    std::vector<const Method*> getters;
  };

  void add_type(TypeId type);
  void sort_members(const Property& property, bool is_exposed, Members& usual, Members& hidden);
  void add_helpers(const AnnotationList& annotations);
  void add_target(TypeId type, const Members& members);

  Toolkit& kit_;
  Builder& builder_;
  Binder& binder_;
  TableId table_ = kNone;
  Site first_site_;
  std::size_t seen_types_ = 0;
};

}  // namespace jpta

// The objects that a data binder makes for a target type: those of the type, and of the closure of its properties.
//
//   record Order(List<Item> items)      readValue(text, Order.class) makes an Order, a List and an Item
//
// A *place* is a property, a parameter or an element. It gets the binder's own object of its type, and whatever a
// custom reader returns of that type. Each call has its own objects down to the third class; deeper ones are shared.
//
// Invariant: a place whose classes jpta cannot list has a gap.
#pragma once

#include <deque>

#include "models/binding/binder.h"
#include "models/binding/generics.h"

namespace jpta {

class ObjectReader {
 public:
  ObjectReader(Toolkit& kit, Binder& binder) : kit_(kit), builder_(kit.builder), binder_(binder) {}

  NodeId read(const Cursor& at, NodeId types);  // Class objects or type tokens
  void read_into(const Cursor& at, NodeId objects);
  // The data may name any class where one of `classes` is expected; with kNone, wherever a subclass could stand.
  void open(NodeId classes);
  void settle();

 private:
  struct Read {  // one call
    Cursor at;
    NodeId operand = kNone, result = kNone;  // no result if it fills the operand
    NodeId all = kNone;                      // the objects made
    absl::flat_hash_set<std::string_view> done;
    absl::flat_hash_map<std::string_view, NodeId> objects;  // by closed signature
    absl::flat_hash_map<const Class*, int> instantiations;
  };
  struct Hints {  // from the annotations of a property; they hold for its elements too
    bool is_polymorphic = false, is_reference = false, is_unknown = false;
    NodeId alternatives = kNone;
  };
  struct Context {
    Read* read;
    int depth;
  };
  struct Unmade {
    Context context;
    const Class* type;
    std::string_view signature;
    NodeId objects;
  };
  struct Place {
    const Read* read;
    std::string_view descriptor;
    NodeId node;
    bool is_open = false;
  };

  Read& start(Cursor at, NodeId operand);
  void resolve(Read& read);
  void resolve_update(Read& read);
  void open_places();
  void leave_open(const Read& read, std::string_view descriptor, NodeId place, std::string_view message);

  // Places, in object_reader.cpp.
  NodeId value_of(Context context, std::string_view signature, const Hints& hints);  // kNone for a primitive
  NodeId results_of_type(std::string_view name);
  NodeId own_value(Context context, std::string_view signature, const Hints& hints, NodeId place);
  NodeId jdk_value(Context context, const ClosedClass& type, const Hints& hints);
  NodeId untyped(Context context);
  NodeId instances_of(Context context, const ClosedClass& type, std::string_view signature, Hints hints, NodeId place);
  const std::vector<const Class*>& subtypes(const Class& type);

  // Objects of the program's classes, in object_maker.cpp.
  NodeId objects_of(Context context, const Class& type, std::string_view signature);  // made by `settle`
  void make(const Unmade& unmade);
  void create(Context context, const ClosedClass& type, const Method& creator, NodeId objects);
  void fill(Context context, const ClosedClass& type, NodeId objects, const std::vector<std::string>& taken);
  void fill_contents(Context context, const ClosedClass& type, NodeId objects);
  void fill_property(Context context, const ClosedClass& type, NodeId objects, const Property& property,
                     bool is_exposed);
  void set_field(Context context, const ClosedClass& type, NodeId objects, const Field& field, const Hints& hints);
  NodeId call_with_values(Context context, const ClosedClass& type, NodeId objects, const Method& method,
                          const Hints& hints);
  Operands values_for(Context context, const ClosedClass& type, const Method& method, const Hints& hints);
  Hints hints_from(Context context, const AnnotationList& annotations, const Class* target = nullptr);
  void convert(Context context, const Class& converter, NodeId object);
  NodeId build_with(Context context, const Class& builder, const Class& target);

  Toolkit& kit_;
  Builder& builder_;
  Binder& binder_;
  std::deque<Read> reads_;
  std::optional<Read> shared_;
  NodeId everything_ = kNone;
  std::deque<Unmade> unmade_;
  std::vector<Place> places_;
  std::vector<NodeId> open_classes_;
  bool is_open_ = false;
  absl::flat_hash_map<const Class*, std::vector<const Class*>> subtypes_;
  absl::flat_hash_set<const Class*> converters_;
  absl::flat_hash_map<std::string_view, NodeId> results_;
};

}  // namespace jpta

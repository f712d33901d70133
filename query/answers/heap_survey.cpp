#include "query/answers/heap_survey.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

struct NamedField {
  FieldId id;
  std::string_view name;
};

// The fields in which the models of collections keep their contents, and what people call them.
constexpr std::pair<FieldInfo::Role, std::string_view> kContents[] = {{FieldInfo::Role::kElements, "(elements)"},
                                                                      {FieldInfo::Role::kKeys, "(keys)"},
                                                                      {FieldInfo::Role::kValues, "(values)"}};

class Surveyor {
 public:
  explicit Surveyor(View& view) : view_(view), describer_(view.describer()) {
    for (const auto& [role, name] : kContents) {
      for (FieldId id : view.legend().fields.ids()) {
        const FieldInfo& info = view.legend().fields[id];
        if (info.role == role && !info.is_copy) contents_.push_back({id, name});
      }
    }
  }

  api::Heap survey(std::span<const std::vector<ObjectId>> roots) && {
    for (const std::vector<ObjectId>& objects : roots) enqueue(objects, 0);
    for (; !queue_.empty(); queue_.pop_front()) {
      const auto [object, depth] = queue_.front();
      const std::vector<NamedField> fields = fields_of(object);
      if (fields.empty()) continue;
      if (depth == api::Heap::kDepth || heap_.fields.size() >= api::Heap::kEnoughFields) {
        heap_.unopened.push_back(describer_.object(object));
        continue;
      }
      for (NamedField field : fields) add_field(object, field, depth + 1);
    }
    return std::move(heap_);
  }

 private:
  void enqueue(const std::vector<ObjectId>& objects, int depth) {
    std::vector<ObjectId> listed = describer_.in_print_order(objects);
    listed.resize(std::min(listed.size(), api::Heap::kLongestList));
    for (ObjectId object : listed) {
      if (seen_.insert(object).second) queue_.emplace_back(object, depth);
    }
  }

  void add_field(ObjectId owner, NamedField field, int depth) {
    Holders holders;
    view_.graph().for_each_slot(owner, field.id, false,
                                [&](Slot slot) { holders.cells.emplace_back(owner, slot.field); });
    const Held held = view_.ladder().climb([&] { return view_.points_to(holders); });
    if (held.objects.empty()) return;
    heap_.precision = std::max(heap_.precision, held.precision);
    heap_.fields.push_back({describer_.object(owner), std::string(field.name), describer_.objects(held.objects)});
    describer_.add_gaps(describer_.gaps_of(held.objects), heap_.gaps);
    if (held.objects.size() <= api::Heap::kLongestField) enqueue(held.objects, depth);
  }

  std::vector<NamedField> fields_of(ObjectId object) const {
    const GraphData& data = view_.graph().data();
    const Type& shape = data.types[data.objects[object].type];
    const ObjectInfo& info = view_.legend().objects[object];
    if (shape.is_opaque || info.kind == ObjectInfo::Kind::kConstant || info.type == "java/lang/String") return {};
    if (shape.is_array) return {{kElement, "[]"}};
    if (is_array(info.type)) return {};
    std::vector<NamedField> fields;
    bool is_constant = false;
    for (const Class* type = view_.workspace().hierarchy.find(info.type); type != nullptr; type = type->super) {
      is_constant |= type->is(kEnum);
      for (const Field& field : type->fields) {
        const auto found = view_.legend().instance_fields.find(&field);
        if (found != view_.legend().instance_fields.end()) fields.push_back({found->second, field.name});
      }
    }
    if (is_constant) return fields;  // the model's field holds only its name
    std::ranges::copy_if(contents_, std::back_inserter(fields), [&](NamedField content) {
      return std::ranges::count(shape.fields, content.id, &Slot::field) > 0;
    });
    return fields;
  }

  View& view_;
  Describer& describer_;
  std::vector<NamedField> contents_;
  std::deque<std::pair<ObjectId, int>> queue_;  // with the number of fields between it and a value
  std::set<ObjectId> seen_;
  api::Heap heap_;
};

}  // namespace

api::Heap survey_heap(View& view, std::span<const std::vector<ObjectId>> roots) { return Surveyor(view).survey(roots); }

}  // namespace jpta::query

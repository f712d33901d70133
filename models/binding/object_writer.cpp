#include "models/binding/object_writer.h"

namespace jpta {

void ObjectWriter::write(const Cursor& at, NodeId objects) {
  if (objects == kNone) return;
  builder_.assign(at, objects, binder_.written);
  if (table_ != kNone) return;
  table_ = builder_.table();
  first_site_ = at.site;
  const Cursor always = library_cursor(kit_, {});
  const NodeId written = binder_.written;
  builder_.call(always, {written}, written, kNone, table_);
  // The rows add the contents of the program's own collections.
  const NodeId containers = builder_.filtered(always, written, kit_.types.containers());
  builder_.get(always, containers, kElement, written);
  for (std::string_view field : {"elem", "key", "value"})
    builder_.get(always, containers, builder_.model_field(field), written);
}

void ObjectWriter::settle() {
  while (table_ != kNone && seen_types_ < kit_.types.size()) add_type(id_at<TypeId>(seen_types_++));
}

void ObjectWriter::add_type(TypeId id) {
  const RuntimeType& type = kit_.types[id];
  if (type.klass == nullptr || type.is_opaque() || type.has_family_rows() || !has_own_members(kit_, *type.klass))
    return;
  const AnnotationList annotations = inherited_annotations(kit_, *type.klass);
  add_helpers(annotations);
  if (binder_.by_fields && is_enum_class(*type.klass)) return;
  Members usual, hidden;
  for (const Property& property : properties_of(kit_, *type.klass)) {
    add_helpers(property.annotations);
    sort_members(property, has_marker(annotations, binder_.exposing), binder_.is_ignored(property) ? hidden : usual,
                 hidden);
  }
  add_target(id, usual);
  binder_.if_all_members([this, id, hidden] { add_target(id, hidden); });
}

void ObjectWriter::sort_members(const Property& property, bool is_exposed, Members& usual, Members& hidden) {
  const bool is_marked = binder_.is_marked(property.annotations);
  for (const Field* field : property.fields) {
    const bool is_visible = !field->is(kTransient) && (binder_.by_fields || field->is(kPublic) || is_exposed);
    if (is_reference(field->descriptor)) (is_visible || is_marked ? usual : hidden).fields.push_back(field);
  }
  for (const Method* getter : property.getters) {
    if (binder_.by_fields && !is_record(*getter->owner)) continue;
    (getter->is(kPublic) || is_exposed || is_marked ? usual : hidden).getters.push_back(getter);
  }
  for (const Method* method : property.others) {
    if (is_marked && !binder_.by_fields && method->descriptor.starts_with("()")) usual.getters.push_back(method);
  }
}

void ObjectWriter::add_helpers(const AnnotationList& annotations) {
  for (const Class* named : binder_.named_in(annotations)) {
    if (binder_.is_helper(*named)) binder_.helper(first_site_, *named);
  }
}

void ObjectWriter::add_target(TypeId type, const Members& members) {
  if (members.fields.empty() && members.getters.empty()) return;
  Cursor at = builder_.open_procedure(nullptr, {}, "()Ljava/lang/Object;", /*has_receiver=*/true);
  at.role = CallInfo::Role::kLibrary;
  const Procedure procedure = builder_.graph().procedures[at.procedure];
  const NodeId object = procedure.parameters[0];
  for (const Field* field : members.fields) builder_.get(at, object, builder_.field(*field), procedure.result);
  for (const Method* getter : members.getters) {
    const bool gives_object = is_reference(value_type(getter->descriptor));
    builder_.invoke(at, Invoke::kVirtual, ref_to(*getter), {object}, gives_object ? procedure.result : NodeId{kNone});
  }
  builder_.add_target(table_, {type, at.procedure});
}

}  // namespace jpta

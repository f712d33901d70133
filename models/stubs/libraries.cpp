#include "models/stubs/libraries.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/treatments/jar_survey.h"

namespace jpta {
namespace {

// Through such a field, two libraries could share objects that the application never sees.
bool has_static_state(const Class& type) {
  return std::ranges::any_of(type.fields, [](const Field& field) {
    return field.is(kStatic) && is_reference(field.descriptor) &&
           (!field.is(kFinal) ||
            (field.descriptor.starts_with("Ljava/util/") && !field.descriptor.starts_with("Ljava/util/logging/")));
  });
}

std::string_view root_package(std::string_view class_name) {  // "com/acme"
  const std::string_view package = package_of(class_name);
  return package.substr(0, package.find('/', package.find('/') + 1));
}

}  // namespace

LibraryStub& Libraries::stub(LibraryId library, Site use) { return *open(library, use).stub; }

LibraryStub* Libraries::stub_of(const Class& type, Site use) {
  const LibraryId library = catalog_.treatments().id_of(type);
  return library == kNone ? nullptr : &stub(library, use);
}

const std::vector<MemberRef>& Libraries::uses_of(JarId jar) {
  auto [entry, is_new] = uses_.try_emplace(jar);
  if (is_new && jar != kNone) entry->second = foreign_uses(builder_.hierarchy.class_path(), builder_.threads, jar);
  return entry->second;
}

bool Libraries::uses(JarId jar, LibraryId library) {
  auto [entry, is_new] = dependencies_.try_emplace({jar, library});
  const auto is_of_library = [&](const MemberRef& ref) { return catalog_.treatments().id_of(ref.owner) == library; };
  if (is_new) entry->second = std::ranges::any_of(uses_of(jar), is_of_library);
  return entry->second;
}

// Other code may reflect on its behalf, unless a model says that it does not.
bool Libraries::reflects(const Library& library) {
  const auto may_reflect = [](const Library* other) {
    return other == nullptr || other->model == nullptr || other->model->rest == LibraryModel::Rest::kReflective;
  };
  if (library.jar == kNone || !library.is_hidden) return library.model != nullptr && may_reflect(&library);
  return shows_reflection(builder_.hierarchy.class_path(), builder_.threads, library.jar) ||
         std::ranges::any_of(uses_of(library.jar),
                             [&](const MemberRef& ref) { return may_reflect(catalog_.treatments().of(ref.owner)); });
}

// Only a module of the same project could have been compiled against the application.
bool Libraries::is_kin_of_application(JarId jar) {
  const ClassPath& class_path = builder_.hierarchy.class_path();
  absl::flat_hash_set<std::string_view> roots;
  for (std::string_view name : class_path.class_names(Origin::kApplication)) roots.insert(root_package(name));
  return std::ranges::any_of(class_path.class_names(jar),
                             [&](std::string_view name) { return roots.contains(root_package(name)); });
}

Libraries::Opened& Libraries::open(LibraryId id, Site use) {
  if (auto known = opened_.find(id); known != opened_.end()) return known->second;
  const Library& library = catalog_.treatments()[id];
  auto stub = std::make_unique<LibraryStub>(builder_, catalog_, stubs_, id, reflects(library), use);
  Opened& opened = opened_[id] = {std::move(stub), nullptr, library.is_hidden ? library.jar : JarId{kNone}};
  if (opened.stub->reflects()) {
    opened.reflection = std::make_unique<LibraryReflection>(builder_, catalog_, constants_, classes_, *opened.stub);
    opened.reflection->is_made_elsewhere = [this](const Class& type) {
      return is_made_elsewhere && is_made_elsewhere(type);
    };
    opened.reflection->calls_code_of = [&](const Class& type) {
      return uses(opened.jar, catalog_.treatments().id_of(type));
    };
  }
  make_configured_classes(opened);
  if (opened.jar == kNone) return opened;
  for (auto& [other_id, other] : opened_) {
    if (other.jar != kNone && other_id != id && (uses(opened.jar, other_id) || uses(other.jar, id)))
      opened.stub->join(*other.stub);
  }
  for (const Class* type : stateful_) {
    if (type->jar != opened.jar) link_uses_of(opened, *type);
  }
  if (!uses_.contains(opened.jar) && !is_kin_of_application(opened.jar)) return opened;
  for (const MemberRef& ref : uses_of(opened.jar)) {
    if (builder_.hierarchy.class_path().origin_of(ref.owner) == Origin::kApplication) use_member(opened, ref);
  }
  return opened;
}

void Libraries::link_uses_of(Opened& opened, const Class& type) {
  const std::vector<MemberRef>& uses = uses_of(opened.jar);
  auto use = std::ranges::lower_bound(uses, type.name, {}, &MemberRef::owner);
  for (; use != uses.end() && use->owner == type.name; ++use) use_member(opened, *use);
}

// Instance members are left to the callbacks.
void Libraries::use_member(Opened& opened, const MemberRef& ref) {
  LibraryStub& stub = *opened.stub;
  const Cursor at = stub.inside(CallInfo::Role::kLibrary);
  const NodeId result = builder_.node(at);
  if (!is_method_descriptor(ref.descriptor)) {
    const Field* field = builder_.hierarchy.resolve_field(ref);
    if (field == nullptr || !field->is(kStatic) || !is_reference(ref.descriptor)) return;
    builder_.get_field(at, ref, true, kNone, result);
    if (!field->is(kFinal)) builder_.put_field(at, ref, true, kNone, stub.results(ref.descriptor));
  } else if (const Method* method = builder_.hierarchy.resolve_method(ref); method != nullptr && method->is(kStatic)) {
    builder_.call_method(at, *method, stub.arguments_for(*method, kNone), result);
  } else if (method != nullptr && method->name == "<init>" && method->owner->origin == Origin::kApplication) {
    builder_.instantiate(at, ref.owner, result, ObjectInfo::Kind::kModel);
    builder_.call_method(at, *method, stub.arguments_for(*method, result), kNone);
  }
  stub.hand(at, result);
}

// The appender in logback.xml, and the provider in META-INF/services.
void Libraries::make_configured_classes(Opened& opened) {
  LibraryStub& stub = *opened.stub;
  for (const Class* type : classes_.in_resources_of_application()) {
    const auto is_of_library = [&](const Class* super) {
      return catalog_.treatments().id_of(*super) == stub.library();
    };
    if (type->is(kAbstract) || catalog_.is_summarised(*type) || std::ranges::none_of(type->supertypes, is_of_library))
      continue;
    Cursor at = stub.inside(CallInfo::Role::kLibrary);
    at.site = {type->methods.empty() ? nullptr : type->methods.data()};
    const NodeId object = builder_.node(at);
    builder_.instantiate(at, type->name, object, ObjectInfo::Kind::kModel);
    stub.hand(at, object, type->name);
    for (const Class* owner = type; owner != nullptr && owner->origin != Origin::kJdk; owner = owner->super) {
      for (const Method& method : owner->methods) {
        const bool is_setter =
            (method.name.starts_with("set") || method.name.starts_with("add")) && !method.is(kStatic);
        const bool is_used = method.is(kPublic) && (is_setter || (method.name == "<init>" && owner == type));
        if (is_used && !catalog_.is_summarised(*owner))
          builder_.call_method(at, method, stub.arguments_for(method, object), kNone);
      }
    }
  }
}

bool Libraries::let_make(LibraryId library, const Class& type, Site use) {
  const Opened& opened = open(library, use);
  if (opened.reflection) opened.reflection->make(type);
  return opened.reflection != nullptr;
}

// A cast tells which class the library has made by reflection.
bool Libraries::on_call(const Cursor& at, const CallSite& call) {
  if (at.origin() != Origin::kApplication || call.ref.owner.starts_with("java/")) return false;
  const Method* method = builder_.hierarchy.resolve_method(call.ref);
  if (method == nullptr || !catalog_.treatments().hides_code_of(*method->owner)) return false;
  const LibraryId library = catalog_.treatments().id_of(*method->owner);
  open(library, at.site);  // so that its gap has a place
  const Class* cast = at.cast.empty() || is_array(at.cast) ? nullptr : builder_.hierarchy.find(at.cast);
  if (cast != nullptr && catalog_.row_for(*method) == &catalog_.summary_row()) let_make(library, *cast);
  return false;
}

void Libraries::on_new_type(TypeId /*type*/) {
  for (auto& [id, opened] : opened_) opened.stub->catch_up();
}

void Libraries::on_new_method(const Method& method, ProcedureId /*code*/) {
  const Class& owner = *method.owner;
  if (owner.origin != Origin::kLibrary || !in_scope_.insert(&owner).second || !has_static_state(owner)) return;
  stateful_.push_back(&owner);
  for (auto& [id, opened] : opened_) {
    if (opened.jar != kNone && opened.jar != owner.jar) link_uses_of(opened, owner);
  }
}

bool Libraries::on_settled() {
  bool any = false;
  for (auto& [id, opened] : opened_) {
    opened.stub->catch_up();
    if (opened.reflection) any |= opened.reflection->settle();
  }
  return any;
}

}  // namespace jpta

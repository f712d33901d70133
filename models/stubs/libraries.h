// The stubs of the libraries that are not analysed. Each is opened when the program first uses its library, so a jar
// that is only on the class path costs nothing.
#pragma once

#include <map>
#include <memory>

#include "models/stubs/library_reflection.h"

namespace jpta {

class Libraries final : public Plugin {
 public:
  Libraries(Builder& builder, ModelCatalog& catalog, Constants& constants, ClassIndex& classes, Stubs& stubs)
      : builder_(builder), catalog_(catalog), constants_(constants), classes_(classes), stubs_(stubs) {}

  LibraryStub& stub(LibraryId library, Site use = {});
  LibraryStub* stub_of(const Class& type, Site use = {});  // null outside the libraries
  LibraryStub& stub_of(const LibraryModel& model, Site use) { return stub(catalog_.treatments().id_of(model), use); }

  // Has a library that reflects make objects of the class, and use them. False if it does not reflect.
  bool let_make(LibraryId library, const Class& type, Site use = {});
  std::function<bool(const Class&)> is_made_elsewhere;  // by a model that knows better

  bool on_call(const Cursor& at, const CallSite& call) override;
  void on_new_type(TypeId /*type*/) override;
  void on_new_method(const Method& method, ProcedureId code) override;
  bool on_settled() override;

 private:
  struct Opened {
    std::unique_ptr<LibraryStub> stub;
    std::unique_ptr<LibraryReflection> reflection;  // null unless it reflects
    JarId jar = kNone;                              // kNone if a model speaks for it
  };

  Opened& open(LibraryId library, Site use);
  // Reading a whole jar takes long, so this waits until something depends on it.
  const std::vector<MemberRef>& uses_of(JarId jar);
  bool uses(JarId jar, LibraryId library);
  bool reflects(const Library& library);
  bool is_kin_of_application(JarId jar);
  void link_uses_of(Opened& opened, const Class& type);
  void use_member(Opened& opened, const MemberRef& ref);
  void make_configured_classes(Opened& opened);

  Builder& builder_;
  ModelCatalog& catalog_;
  Constants& constants_;
  ClassIndex& classes_;
  Stubs& stubs_;
  std::map<LibraryId, Opened> opened_;
  std::map<JarId, std::vector<MemberRef>> uses_;
  absl::flat_hash_map<std::pair<JarId, LibraryId>, bool> dependencies_;
  std::vector<const Class*> stateful_;  // the classes of analysed libraries in scope that have static state
  absl::flat_hash_set<const Class*> in_scope_;
};

}  // namespace jpta

// Stands for the code of one library that is not analysed.
//
// Code that was compiled without the application can hold only the objects that it is handed, and call only the methods
// that it or the JDK declares (Ali and Lhoták, Averroes, ECOOP 2013). So a stub has an *escaped set* of all that it was
// handed. Its methods return what is in that set, or an opaque object that stands for all that the library makes of the
// declared type. It calls back the objects in the set, and exchanges contents with its arrays and collections.
//
// A library that reflects can do more; library_reflection.h adds that. What such a library makes has a gap.
#pragma once

#include "models/language/treatments.h"
#include "models/stubs/callback_table.h"

namespace jpta {

class Stubs;

class LibraryStub {
 public:
  LibraryStub(Builder& builder, ModelCatalog& catalog, Stubs& stubs, LibraryId library, bool reflects, Site first_use);

  LibraryId library() const { return library_; }
  std::string_view name() const { return name_; }
  bool reflects() const { return gap_ != kNone; }
  NodeId escaped() const { return escaped_; }
  Cursor inside(CallInfo::Role role) const { return {.thrown = thrown_, .role = role, .gap = gap_, .made_by = name_}; }
  NodeId given() const { return given_; }
  CallbackTable::Caller caller();  // how it passes arguments

  void call(const Cursor& at, const Method* method, const MemberRef& ref, const Operands& arguments, NodeId result);
  ProcedureId procedure(const Method& method);  // the same, for virtual calls
  void hand(const Cursor& at, NodeId objects, std::string_view declared_type = kObject);
  void rethrow(const Cursor& at) { builder_.assign_once(at, thrown_, at.thrown); }  // what its callbacks throw
  void fail(const Cursor& at, const Method* method);                                // its own exceptions

  ObjectId made(std::string_view type_name);   // with a gap, if it reflects
  ObjectId known(std::string_view type_name);  // never with one: for a constant, or where a row says what is made
  NodeId results(std::string_view signature);  // all that it may return as that type
  Operands arguments_for(const Method& method, NodeId receiver);

  void join(LibraryStub& other);  // one calls the other, so they share what they are handed
  void catch_up();                // with the types and the models' fields that have appeared

  std::function<void(NodeId, std::string_view declared_type)> on_handed;
  std::function<void(const Method&)> on_called_back;

 private:
  ObjectId make(std::string_view type_name, bool has_gap, NodeId holder);
  ObjectId memoized(std::string_view type_name, bool has_gap);
  NodeId typed_collection(std::string_view signature);
  void add_callbacks(TypeId type);
  void use_own_part(TypeId id, const Class& type);

  Builder& builder_;
  ModelCatalog& catalog_;
  Stubs& stubs_;
  LibraryId library_;
  std::string_view name_;
  GapId gap_ = kNone;
  NodeId escaped_;
  NodeId given_;      // what it may pass on: the escaped set, without its own opaque objects
  NodeId thrown_;     // by its callbacks
  NodeId opaque_;     // the objects that it makes
  NodeId externals_;  // and those with its gap, which may be of the application's classes
  NodeId instances_;  // the escaped objects on which rows may keep something
  CallbackTable callbacks_;
  absl::flat_hash_map<std::pair<std::string_view, bool>, ObjectId> made_;
  absl::flat_hash_map<std::string_view, NodeId> results_, exceptions_;
  absl::flat_hash_map<const Method*, ProcedureId> procedures_;
  std::size_t seen_types_ = 0, seen_fields_ = 0;
};

// The number that a library's opaque types have, and the reverse.
inline constexpr std::uint32_t kFirstLibraryStub = 16;
inline StubId stub_id(LibraryId library) { return id_at<StubId>(index_of(library) + kFirstLibraryStub); }
inline LibraryId library_id(StubId stub) { return id_at<LibraryId>(index_of(stub) - kFirstLibraryStub); }

}  // namespace jpta

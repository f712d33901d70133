// Mock objects, whose methods do what they have been told to.
//
//   when(station.today()).thenReturn(rain)
//
// A *stubbing* is an object that rows make and fill: results in `value`, exceptions in `result`. A mock keeps the
// stubbings of each method in a field named after it. The method returns and throws what they hold, and puts its
// arguments in their `elem` and its receiver in their `target`.
//
// A mock is a proxy. A final method is not dispatched on, and a spy is a real object, so there the method's own code
// consults the stubbings too.
#pragma once

#include <deque>
#include <functional>

#include "models/toolkit/toolkit.h"

namespace jpta {

class Mocks {
 public:
  explicit Mocks(Toolkit& kit) : kit_(kit), builder_(kit.builder) {}

  NodeId mock(const Cursor& at, NodeId classes);
  NodeId spy(const Cursor& at, NodeId originals);
  // The stubbing is for the call that gave `result`; or for the next call on `mock`; or for the classes' methods.
  void stub_last_call(const Cursor& at, NodeId result, NodeId stubbing);
  void stub_next_call(const Cursor& at, NodeId mock, NodeId stubbing);
  void stub_statics(const Cursor& at, NodeId classes, NodeId stubbing);
  void stub_instances(const Cursor& at, NodeId classes, NodeId stubbing);
  void call_real_method(const Cursor& at, NodeId stubbing);
  NodeId arguments();  // of all calls on mocks

  ProcedureId body_for(TypeId type, const MemberRef& ref);  // kNone unless the type is a mock's
  void settle();

 private:
  enum class Use { kMock, kSpy, kStatics, kInstances };
  struct Request {
    Use use;
    Cursor at;
    NodeId operand, result;
    absl::flat_hash_set<std::string_view> done;
  };
  struct Stub {
    Cursor at;
    NodeId operand, stubbing;
    bool is_for_last;
    std::size_t first_call;  // of those added since
  };
  struct Intercepted {
    const Class* type;
    Use use;
    NodeId stubbings = kNone;  // beside the receiver's
  };
  struct Body {
    Cursor at;
    TypeId type;
    MemberRef ref;
    NodeId stubbings;
  };

  void resolve(Request& request);
  void make_mock(const Request& request, const Class& type);
  void place(const Stub& stub);
  std::vector<Invocation> calls_beside(const Stub& stub);
  const Invocation* last_call(const Stub& stub, std::span<const Invocation> calls) const;
  const Invocation* next_call(const Stub& stub, std::span<const Invocation> calls) const;
  void intercept(const Intercepted& intercepted);
  NodeId stubbings_of(const Cursor& at, NodeId receivers, std::string_view method);
  void obey(const Cursor& at, NodeId stubbings, std::string_view descriptor, bool has_receiver);
  void return_default(const Cursor& at, const MemberRef& ref);
  void add_real_call(const Body& body);
  FieldId field_for(std::string_view method);
  NodeId unplaced();  // the stubbings that may be for any method of any mock

  Toolkit& kit_;
  Builder& builder_;
  FilterId real_objects_ = kNone;
  std::deque<Request> requests_;
  std::vector<Stub> unplaced_stubs_;
  std::vector<Intercepted> intercepted_;
  absl::flat_hash_set<std::pair<const Method*, NodeId>> patched_;
  absl::flat_hash_map<const Class*, TypeId> types_;
  absl::flat_hash_map<std::tuple<TypeId, std::string_view, std::string_view>, ProcedureId> bodies_;
  std::vector<Body> without_real_call_;
  absl::flat_hash_map<std::pair<ProcedureId, std::uint32_t>, NodeId> receivers_;  // of direct calls, by offset
  std::size_t indexed_calls_ = 0;
  bool calls_real_methods_ = false;
  NodeId arguments_ = kNone, unplaced_ = kNone;
};

}  // namespace jpta

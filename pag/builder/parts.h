// The builder as its own parts see it. Models see only builder.h and plugin.h.
#pragma once

#include "pag/builder/clones.h"
#include "pag/builder/heap.h"
#include "pag/builder/jvm_exceptions.h"
#include "pag/builder/lambdas.h"
#include "pag/builder/linker.h"
#include "pag/builder/plugin.h"
#include "pag/builder/test_filters.h"

namespace jpta {

class Parts final : public Builder {
 public:
  Parts(Hierarchy& loaded, ThreadPool& pool, const BuildOptions& build_options)
      : Builder(loaded, pool, build_options) {}

  using Draft::graph_;
  using Draft::legend_;

  Heap heap{*this};
  Linker linker{*this};
  Lambdas lambdas{*this};
  Clones clones{*this};
  JvmExceptions jvm_exceptions{*this};
  TestFilters test_filters{types, hierarchy};
  Outside* outside = nullptr;
  std::vector<Plugin*> plugins;
  int settled_rounds = 0;

  std::unique_ptr<Program> build(Outside& models, std::vector<Plugin*> listeners) override;
  int round() const override { return settled_rounds; }

  ObjectId instance(const Cursor& at, std::string_view type_name, ObjectInfo::Kind kind) override {
    return heap.instance(at, type_name, kind);
  }
  NodeId any_array(const Cursor& at, std::string_view bound) override { return heap.any_array(at, bound); }
  NodeId boxed(const Cursor& at, std::string_view primitive) override { return heap.boxed(at, primitive); }
  ObjectId class_constant(const Cursor& at, std::string_view type_name) override {
    return heap.class_constant(at, type_name);
  }
  void clone(const Cursor& at, std::string_view owner, NodeId original, NodeId result) override {
    clones.add(at, owner, original, result);
  }
  void load_constant(const Cursor& at, std::uint16_t constant, NodeId result) override {
    heap.load_constant(at, constant, result);
  }
  bool make_lambda(const Cursor& at, const DynamicRef& site, const Operands& captured, NodeId result) override {
    return lambdas.make(at, site, captured, result);
  }
  void initialize(const Cursor& at, const Class& type) override { linker.initialize(at, type); }
  void instantiate(const Cursor& at, std::string_view class_name, NodeId to, ObjectInfo::Kind kind) override {
    linker.instantiate(at, class_name, to, kind);
  }
  void get_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId result) override {
    linker.get_field(at, ref, is_static, base, result);
  }
  void put_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId value) override {
    linker.put_field(at, ref, is_static, base, value);
  }
  Invocation invoke(const Cursor& at, Invoke how, const MemberRef& ref, const Operands& arguments,
                    NodeId result) override {
    return linker.invoke(at, how, ref, arguments, result);
  }
  void call_method(const Cursor& at, const Method& method, const Operands& arguments, NodeId result) override {
    linker.call(at, method, arguments, result);
  }
  ProcedureId bytecode(const Method& method) override { return linker.bytecode(method); }
  std::optional<GeneratedMethod> generated(TypeId type, const MemberRef& ref, const Method* resolved) override;
  MemberRef method_of_lambda(TypeId type) const override { return lambdas.method_of(type); }
  GapId gap(const Cursor& at, const UnseenCall& call) override { return outside->gap(at, call); }
};

}  // namespace jpta

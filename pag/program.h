// A program as a graph, with what each part of the graph stands for in the class files. Solvers need only the graph;
// the rest turns their answers back into the source's terms.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/graph.h"
#include "pag/lowering/body.h"

namespace jpta {

enum class GapId : std::uint32_t {};
enum class SelectorId : std::uint32_t {};  // a method as virtual calls name it

// An instruction. What a model makes or does is placed at the call that it stands for.
struct Site {
  static constexpr std::uint32_t kNoOffset = UINT32_MAX;
  const Method* method = nullptr;  // null if unknown
  std::uint32_t offset = kNoOffset;
};

// Something that jpta cannot see. Each gap has external objects, which go wherever the unseen code could put an object
// of its own. So the gaps of an answer are those of the objects in it.
struct GapInfo {
  enum class Kind { kMissingClass, kNative, kReflection, kInvokeDynamic, kExternal, kBadMethod };
  Kind kind;
  std::string message;
  Site site;
  NodeId handed = kNone;       // all that the unseen code gets hold of; several gaps may share one
  bool is_of_callers = false;  // the code is that of the unknown callers of a library or an entry point
};

struct ObjectInfo {
  enum class Kind : std::uint8_t {
    kNew,
    kConstant,  // one for each text, placed at its first use
    kLambda,
    kModel,
    kMerged,       // every library allocation of its type
    kJdkView,      // an iterator, view, stream or the like that one call of a model makes: some JDK subtype of `type`
    kJdkMade,      // whatever summarised JDK code makes or keeps of `type`; see Program::may_be_same
    kExternal,     // has a gap
    kLibraryMade,  // whatever the stub of a library makes or keeps of `type`
  };
  enum class Making : std::uint8_t {  // of a kModel
    kOrdinary,
    kBare,  // a script makes it, and runs no constructor
    kCloned,
  };
  Kind kind;
  std::string_view type;  // a type name
  Site site;
  bool in_loop = true;    // false only if one run of its allocator makes one object at most
  bool is_fresh = false;  // a kJdkView that the JDK never hands out twice
  GapId gap = kNone;
  std::optional<std::string_view> value;  // of a constant: the text, or a class's type name
  std::string_view made_by;               // the library or framework that makes it, in words
  Making making = Making::kOrdinary;
};

struct NodeInfo {
  enum class Kind : std::uint8_t { kValue, kResult, kThrown, kStaticField, kModel };
  // A node that belongs to no procedure, and is no static field, is the state of code that is not in the graph.
  enum class Role : std::uint8_t {
    kLocal,    // any other node
    kEscaped,  // that code keeps what gets here
    kVisited,  // that code only calls what gets here, to print or hash it
  };
  Kind kind = Kind::kModel;
  Role role = Role::kLocal;
  GapId gap = kNone;  // whose code it is the state of
  Site site;          // where it is defined; a parameter has a method and no offset
  // Reflection or deserialization sends objects through here whose classes it took from the casts that follow. That
  // loses no object behind those casts, but the graph cannot then prove them safe.
  bool has_guessed_classes = false;
};

struct FieldInfo {
  enum class Role : std::uint8_t {
    kDeclared,  // by a class
    kReserved,  // see graph.h
    kCapture,   // of a lambda
    // The fields of models:
    kElements,
    kKeys,
    kValues,
    kProbes,  // what a collection is searched for, and does not keep
    kOther,
  };
  const Field* field = nullptr;  // null unless a class declares it
  std::string_view name;
  Role role = Role::kDeclared;
  bool is_copy = false;  // it holds only what the model's main field of the same role holds too

  bool is_of_model() const { return role >= Role::kElements; }
};

struct ProcedureInfo {
  const Method* method = nullptr;  // the method that it is, or is a model of; null for glue
  bool is_bytecode = false;
  NodeId first_value = kNone;  // of bytecode: ValueId v is node first_value + v
  std::uint32_t value_count = 0;

  IdRange<NodeId> value_nodes() const { return {index_of(first_value), index_of(first_value) + value_count}; }
  // Both give kNone for what is not one of its values.
  NodeId node_of(ValueId value) const {
    return index_of(value) < value_count ? id_at<NodeId>(index_of(first_value) + index_of(value)) : NodeId{kNone};
  }
  ValueId value_at(NodeId node) const {
    const std::uint32_t index = index_of(node) - index_of(first_value);
    return node >= first_value && index < value_count ? id_at<ValueId>(index) : ValueId{kNone};
  }
};

struct CallInfo {
  enum class Role : std::uint8_t {  // who makes the call
    kCode,                          // an instruction, or the model of what that calls
    kLauncher,
    kUnknownCaller,
    kInitialization,  // the JVM, of a class
    kFinalization,
    kCallback,  // code that is not in the graph, on an object that it was handed
    kReflection,
    kLookup,  // of a service or a resource bundle
    kSerialization,
    kFramework,
    kLibrary,  // a library that is not in the graph, on a class that it is told of
  };
  Site site;
  Role role = Role::kCode;
  bool in_loop = true;  // false only if it happens once at most in one run of its caller, or of the program for a root
};

// An invoke instruction, as people see it. In the graph it may be several calls, or only a model's edges.
struct Invocation {
  std::uint32_t offset;
  std::string_view name;
  const Method* target = nullptr;  // of a direct call
  SelectorId selector = kNone;     // of a virtual call, with its receiver
  NodeId receiver = kNone;
  GapId gap = kNone;  // if it calls code that cannot be seen
};

// Everything in a Program but its graph.
struct Legend {
  IdVector<NodeId, NodeInfo> nodes;
  IdVector<ObjectId, ObjectInfo> objects;
  IdVector<FieldId, FieldInfo> fields;
  IdVector<FilterId, std::string_view> filters;  // the type cast to or caught; empty for other filters
  IdVector<ProcedureId, ProcedureInfo> procedures;
  IdVector<CallId, CallInfo> calls;
  IdVector<AccessId, Site> accesses;
  IdVector<GapId, GapInfo> gaps;

  absl::flat_hash_map<const Method*, ProcedureId> bytecode;  // the methods in scope whose own code is in the graph
  absl::flat_hash_map<const Field*, NodeId> static_fields;   // those of reference type that code in scope uses
  absl::flat_hash_map<const Field*, FieldId> instance_fields;
  absl::flat_hash_map<ProcedureId, std::vector<Invocation>> invocations;  // of bytecode, by offset
  // What a virtual call runs on each type of receiver: for a lambda its body, for a class of the JDK's choosing the
  // method as declared, and null where the code cannot be seen.
  IdVector<SelectorId, absl::flat_hash_map<TypeId, const Method*>> selected;
  std::vector<const Method*> modelled_methods;  // in scope, through a model or a summary

  std::vector<std::string_view> missing_classes;  // that code in scope uses; sorted

  std::deque<std::string> names;  // owns the text that no class file does
};

struct Program {
  Graph graph;
  Legend legend;
  bool is_whole = true;  // false if BuildOptions::enough cut it short

  // Whether two different abstract objects may be one at run time. That happens where one of them stands for objects
  // that jpta does not see made: two calls of the JDK may return one object, or a string equal to a literal may be it.
  bool may_be_same(ObjectId a, ObjectId b, Hierarchy& hierarchy) const;
};

}  // namespace jpta

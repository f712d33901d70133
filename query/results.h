// What jpta answers, as plain values. Class and type names are spelt as Class.getTypeName() spells them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace jpta::api {

// Members are empty, 0 or absent where they are not known.
struct Place {
  std::string class_name, method, descriptor;
  std::string file;  // "shop/Shop.java"
  int line = 0;
  std::optional<int> offset;

  auto operator<=>(const Place&) const = default;
};

enum class ObjectKind { kNew, kConstant, kLambda, kModel, kMerged, kExternal };

struct Object {
  std::string id;  // accepted back as a site
  ObjectKind kind = ObjectKind::kNew;
  std::string type;
  Place place;
  bool in_application = false;
  std::optional<std::string> value;  // of a constant
  bool made_by_jdk = false;          // an external object from summarised JDK code: of a JDK class, and no gap
  std::string made_by;  // the library or framework that makes it, in words; an external object with it is no gap
};
using ObjectRef = std::shared_ptr<const Object>;

enum class GapKind { kMissingClass, kNative, kReflection, kInvokeDynamic, kExternal, kBadMethod };

struct Gap {
  GapKind kind = GapKind::kExternal;
  std::string message;
  Place place;

  auto operator<=>(const Gap&) const = default;
};

enum class Precision {  // finest first
  kFlowSensitive,
  kContextSensitive,
  kFieldSensitive,
  kFieldBased,
  kFieldInsensitive,
  kUnification,
  kTypes,
};

// One step of the path by which an object reaches a value.
struct Step {
  enum class Kind { kNew, kAssign, kCast, kArgument, kReturn, kThrow, kPut, kGet, kCapture, kThrough, kNull };
  Kind kind = Kind::kAssign;
  std::string detail;  // the type made or cast to, the method called, or the field
  std::string into;    // the variable that then holds the object; empty for a temporary
  Place place;
  std::string by;  // of a put or get, the JDK method that does it; of kThrough, those that hand the object on
};

struct Explanation {
  ObjectRef object;
  std::vector<Step> steps;  // from the allocation on
};

// What the objects of an answer hold, as far as a picture has room.
struct Heap {
  static constexpr int kDepth = 3;                  // fields in a row, from a value
  static constexpr std::size_t kLongestList = 6;    // only so many objects of a value are looked into
  static constexpr std::size_t kLongestField = 3;   // and none of a field that has more than these
  static constexpr std::size_t kEnoughFields = 10;  // once it has so many, no further object is opened

  struct Field {
    ObjectRef owner;
    std::string name;  // "[]" for an array; "(elements)", "(keys)" or "(values)" for a container of the JDK
    std::vector<ObjectRef> objects;
  };
  std::vector<Field> fields;                        // those that hold something, nearest first
  std::vector<ObjectRef> unopened;                  // objects whose fields lie beyond the limits
  Precision precision = Precision::kFlowSensitive;  // the coarsest of the fields'
  std::vector<Gap> gaps;
};

struct Answer {
  std::string query;
  bool reachable = true;
  Precision precision = Precision::kFieldSensitive;
  std::vector<Gap> gaps;
};

struct PointsTo : Answer {
  std::vector<ObjectRef> objects;         // the application's first, then by place
  std::string reason;                     // why there are none
  std::vector<Explanation> explanations;  // with Options::explain, one for each object
  Heap heap;                              // with Options::draw, unless explained
  std::vector<ObjectRef> direct;  // with gaps: those of `objects` that were found to arrive through seen code alone
};

struct Alias : Answer {
  enum class Verdict { kNo, kMay, kMust };
  Verdict verdict = Verdict::kMay;
  std::vector<ObjectRef> objects;         // the shared ones
  std::string reason;                     // why there are none
  std::vector<Explanation> explanations;  // two for each object: to the first value, then to the second

  struct Side {
    std::string selector;
    std::vector<ObjectRef> objects;
  };
  std::vector<Side> sides;  // with Options::draw: the two values
  Heap heap;                // with Options::draw, unless explained
};

struct Value {
  std::string selector, name;
  Place place;
};

struct Values : Answer {
  enum class Kind { kFlowsTo, kAliases };
  Kind kind = Kind::kFlowsTo;
  std::vector<Value> values;
  std::vector<ObjectRef> sources;  // with Options::draw: the objects of a flows-to question's site
};

struct CallSite {
  Place place;
  std::string name;
  std::vector<Place> targets;
  std::vector<Gap> gaps;  // where it may also run code that jpta cannot see
};

// Reports can be large, so they hand out their rows one at a time. Valid as long as the Analysis.
template <typename Row>
using Rows = std::function<void(const std::function<void(const Row&)>&)>;

struct Calls {
  Rows<CallSite> calls;
};

struct Reachable {
  Rows<Place> methods;
};

struct GraphEdge {
  std::string kind;  // new, assign, put, get, call
  std::string from, to;
  std::string label;  // the filter, field or callee
};

struct GraphMethod {
  std::string name;
  std::vector<GraphEdge> edges;
};

struct GraphListing {
  Rows<GraphMethod> methods;
};

// The graph as relations over numbers and names.
struct Fact {
  using Term = std::variant<std::int64_t, std::string>;
  std::string relation;
  std::vector<Term> terms;
};

struct GraphFacts {
  Rows<Fact> facts;
};

// A variable or field, and what it may hold.
struct Holding {
  std::string selector, name;
  int line = 0;
  std::size_t set = 0;  // equal sets have one number
  Precision precision = Precision::kFieldSensitive;
  bool is_field = false;
  std::optional<std::size_t> type;  // in SetTables::types; absent for Object
};

struct MayGroup {
  std::vector<std::size_t> values;
  std::size_t shared = 0;  // the set of the objects that two of them or more hold
};

struct MethodHoldings {
  Place place;
  std::vector<Holding> values;  // its variables; in the alias report, then the fields that it uses
  // Only in the alias report. Groups hold positions in `values`.
  std::vector<MayGroup> may;                   // two values that share no group never alias
  std::vector<std::vector<std::size_t>> must;  // two values that share a group must
};

struct ObjectSet {
  std::vector<ObjectRef> objects;  // the application's first, then by place
  std::vector<Gap> gaps;
};

// All sets of a report, in little room. Numbers are positions in these tables. docs/reports.md gives the rule by which
// they prove that two values do not alias.
struct SetTables {
  struct Set {
    std::vector<std::size_t> blocks, gaps;
  };
  struct Block {  // objects that are in the same sets; no object is in two blocks
    std::vector<ObjectRef> objects;
    std::optional<std::size_t> family;
  };
  struct Family {
    std::vector<std::size_t> overlaps;  // the families whose objects may be this one's at run time
  };
  struct Type {  // of a value
    std::string name;
    std::vector<std::size_t> related;  // its supertypes; of an array, all the types that may share an instance with it
    bool is_open = false;              // an interface, or a class whose superclasses are not all known
    bool is_closed = false;            // a final class or an array
  };
  std::vector<Set> sets;
  std::vector<Block> blocks;
  std::vector<Family> families;
  std::vector<Gap> gaps;
  std::vector<Type> types;
};

struct Holdings {
  enum class Kind { kPointsTo, kAliases };
  Kind kind = Kind::kPointsTo;
  Rows<MethodHoldings> methods;
  Rows<Holding> fields;
  // These know the sets of the rows that have been handed out so far.
  std::function<ObjectSet(std::size_t)> set;
  std::function<SetTables()> tables;
};

struct Cast {
  enum class Verdict { kSafe, kMayFail, kUnknown, kUnreachable };
  static constexpr std::size_t kLongestList = 10;  // of `objects` and of `gaps`

  Place place;
  std::string type;
  Verdict verdict = Verdict::kUnknown;
  std::string reason;
  std::optional<Precision> precision;  // absent if no solver was asked
  std::vector<ObjectRef> objects;      // those at fault; if it is unknown, those that leave it so
  std::vector<Gap> gaps;
  std::size_t object_count = 0, gap_count = 0;  // before the lists were cut
  std::size_t rejected = 0;  // the operand's objects that cannot pass, even if an instanceof test keeps them away
};

struct Casts {
  Rows<Cast> casts;
};

// An object or a location, as a method's summary names it. Paths name the heap as it was when the method was entered.
struct Term {
  enum class Root { kNull, kThis, kParameter, kStatic, kNew, kValue, kUnknown };
  Root root = Root::kUnknown;
  std::string text;                 // "this.lines[]"
  int parameter = 0;                // of kParameter, as in `argN`
  std::vector<std::string> fields;  // "shop.Cart.lines", "[]"; "*" for any further fields
  bool is_many = false;             // it may stand for several objects in one call
  Place place;                      // of kNew, the allocation; of kValue, the instruction whose result it is
};

struct Write {
  Term location;
  std::vector<Term> values;  // none for a primitive
  bool is_sure = false;      // on every path that returns
};

struct Assumption {
  Term first, second;
  bool are_same = false;
};

struct SummaryCase {
  std::vector<Assumption> assumptions;
  std::vector<Term> reads;
  bool has_more_reads = false;
  std::vector<Write> writes;          // those that survive a return; for each field, the latest is last
  std::vector<Write> passing_writes;  // others, which only an exception can leave behind
  std::vector<Term> returns;
  std::vector<Term> leaks;  // arguments that it stores, throws, or hands to code that is not followed
  bool returns_normally = true;
  bool has_unknown_effects = false, has_unknown_effects_if_it_throws = false;
};

struct MethodSummary {
  Place place;
  bool reachable = true;
  std::vector<SummaryCase> cases;  // the first has no assumptions
  std::vector<Gap> gaps;           // without any, the cases tell all that it does to the heap
};

struct Summaries {
  Rows<MethodSummary> methods;
};

struct Dereference {
  enum class Verdict { kSafe, kUnknown, kNull, kUnreachable };

  Place place;
  std::string what;  // "call of shop.Cart.add"; empty for a value that is not dereferenced
  Verdict verdict = Verdict::kUnknown;
  std::string reason;
  std::vector<Step> path;  // of kNull, from the literal on
};

struct Nulls {
  Rows<Dereference> dereferences;
};

struct Escape {
  enum class Verdict { kLocal, kCaller, kStatic, kThread, kUnknown, kUnreachable };
  static constexpr std::size_t kLongestChain = 10;

  struct Holder {  // what came before is in this field of this object
    std::string field;
    Place place;       // of the store, or of the load that shows it
    ObjectRef object;  // null if it is not known
  };

  Place place;
  std::string id, type;
  Verdict verdict = Verdict::kUnknown;
  std::string reason;
  Place cause;                   // the return, throw, store or call by which it leaves
  std::vector<Holder> holders;   // from the allocation outwards
  std::size_t holder_count = 0;  // before the chain was cut
  std::vector<Gap> gaps;
};

struct Escapes {
  Rows<Escape> allocations;
};

struct Difference {
  std::string selector;
  std::vector<ObjectRef> only_cfl, only_andersen;
};

struct Check {
  std::size_t compared = 0;
  std::vector<Difference> differences;
};

enum class Treatment { kAnalysed, kModelled, kSummarised };

// One method of a chain that starts at a root.
struct ScopeStep {
  enum class Cause {
    kCall,
    kLauncher,
    kUnknownCaller,
    kInitialization,
    kFinalization,
    kCallback,
    kReflection,
    kLookup,
    kSerialization,
    kFramework,
    kLibrary,
  };
  Cause cause = Cause::kCall;
  Place method;
  Place from;           // the instruction that calls it, or gives cause for the call; empty for a root
  std::string library;  // its jar; empty in the application and the JDK
  bool is_model = false;
};

struct MethodInScope {
  Place place;
  bool in_scope = false;  // itself, or what stands for it
  Treatment treatment = Treatment::kAnalysed;
  std::string library;
  std::string reason;            // why its own code is not in the graph
  std::vector<ScopeStep> chain;  // a shortest one, which ends in this method
};

struct WhyInScope {
  std::string query;
  std::vector<MethodInScope> methods;  // each overload
};

struct Failure {  // a question that names nothing
  std::string query, message;
};

using Result = std::variant<PointsTo, Alias, Values, Calls, Reachable, GraphListing, Check, Failure, Holdings, Casts,
                            GraphFacts, Summaries, Nulls, Escapes, WhyInScope>;

struct Library {
  std::string name;  // a model's, or else its jar's
  Treatment treatment = Treatment::kAnalysed;
  std::string reason;
  std::vector<std::string> jars;
  std::size_t classes = 0;
  std::size_t methods_in_scope = 0;  // with their own code
  std::size_t modelled_methods = 0;  // those that are called, and for which a model or a stub stands
};

struct Overview {  // what was loaded
  std::size_t application_classes = 0, library_classes = 0;
  std::string jdk_home;
  int jdk_release = 0;
  std::vector<std::string> roots;  // empty in library mode
  std::size_t methods_in_scope = 0;
  std::string example_selector;              // a variable in scope; if possible, one that its own method fills by `new`
  std::vector<Library> libraries;            // those with the most in scope first
  std::vector<std::string> missing_classes;  // that code in scope needs; sorted
};

struct Stats {
  std::size_t classes = 0, methods = 0, nodes = 0, edges = 0, objects = 0;
  std::size_t visited_nodes = 0;   // by the solver, over all questions so far
  std::size_t visited_points = 0;  // values and heap cells, once for each context in which they were refined
  double load_seconds = 0, graph_seconds = 0, solve_seconds = 0;
  std::size_t summarised_methods = 0;  // not counting those whose summary an earlier analysis had
};

}  // namespace jpta::api

// The graph as a Datalog program: the rules of pag/graph.h, then its facts. The syntax is gringo's.
//
// Invariant: negation applies only to relations that facts alone decide, so the program has one least model.
#include <utility>
#include <variant>

#include "reports/unicode.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

constexpr std::string_view kAndersenRules = R"(% Andersen's analysis of a pointer assignment graph, written by jpta.
% X, Y: nodes.  O, B: objects.  T: types.  F, S: fields.  K: filters.  C: calls.  M: methods.  D: dispatch tables.
% -1 stands for none.

% x = new o;  x = (K) y
pts(X,O) :- new(X,O).
pts(X,O) :- assign(X,Y,K), pts(Y,O), type_of(O,T), passes(K,T).

type(T) :- type_of(_,T).
passes(-1,T) :- type(T).
passes(K,T) :- filter_lists(K,T), not complement(K).
passes(K,T) :- complement(K), type(T), not filter_lists(K,T).

% x.f = y;  x = y.f
heap(B,S,O) :- stored(B,F,O), slot(B,F,put,S,K), type_of(O,T), passes(K,T).
pts(X,O) :- get(X,Y,F), pts(Y,B), slot(B,F,get,S,_), heap(B,S,O).
stored(B,F,O) :- put(X,F,Y), pts(X,B), pts(Y,O).

% slot(B,F,A,S,K): an access A of field F on object B touches its slot S, which lets in what passes K.
access(B,T,F,put) :- put(X,F,_), pts(X,B), type_of(B,T).
access(B,T,F,get) :- get(_,Y,F), pts(Y,B), type_of(B,T).
unknown_field(F) :- unknown_read(F).
unknown_field(F) :- unknown_written(F).
reaches_elements(F) :- element_field(F).
reaches_elements(F) :- any_field(F).
slot(B,F,A,F,-1) :- access(B,T,F,A), not opaque_type(T), not unknown_field(F), not reaches_elements(F).
slot(B,F,A,S,K) :- access(B,T,F,A), not opaque_type(T), reaches_elements(F), array_type(T,K), not empty_array(B),
                   element_field(S).
slot(B,F,A,S,K) :- access(B,T,F,A), not opaque_type(T), any_field(F), type_field(T,S,K).

% An opaque object has one slot that every get reads, and one that every put writes. One that the JDK makes has none
% of the program's fields.
opaque_slot(get,S) :- unknown_read(S).
opaque_slot(put,S) :- unknown_written(S).
slot(B,F,A,F,-1) :- access(B,T,F,A), opaque_type(T), unknown_field(F).
slot(B,F,A,S,-1) :- access(B,T,F,A), opaque_type(T), not unknown_field(F), not jdk_type(T), opaque_slot(A,S).
slot(B,F,A,S,-1) :- access(B,T,F,A), opaque_type(T), not unknown_field(F), not program_field(F), opaque_slot(A,S).

% r = a0.n(a1, ...): each receiver goes only to the method that it selects. A call that names its target uses the
% table only to choose receivers.
dispatches_as(T,T) :- type(T).
receiver(C,O,T) :- virtual_call(C,_,_), argument(C,0,X), pts(X,O), type_of(O,U), dispatches_as(U,T).
selects(C,O,M) :- receiver(C,O,T), virtual_call(C,D,-1), dispatch(D,T,M).
selects(C,O,M) :- receiver(C,O,T), virtual_call(C,D,M), M != -1, dispatch(D,T,_).
pts(X,O) :- selects(C,O,M), parameter(M,0,X).
calls(C,M) :- selects(C,_,M).

% r = m(a0, a1, ...)
calls(C,M) :- direct_call(C,M).
copy(X,Y) :- direct_call(C,M), argument(C,0,Y), parameter(M,0,X).
copy(X,Y) :- calls(C,M), argument(C,I,Y), parameter(M,I,X), I > 0.
copy(X,Y) :- calls(C,M), result(M,Y), call_result(C,X).
copy(X,Y) :- calls(C,M), thrown(M,Y), call_thrown(C,X).
pts(X,O) :- copy(X,Y), pts(Y,O).

% The answer, by selector and object id.
points_to(Selector,Id) :- variable(Selector,X), pts(X,O), object_name(O,Id,_).
#show points_to/2.

)";

// A printable name has no line break, so these are the only escapes that it needs.
std::string quoted_term(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

class DatalogWriter final : public Writer {
 public:
  explicit DatalogWriter(Sink sink) : sink_(std::move(sink)) {}

  void write(const api::Result& result) override {
    if (const auto* graph = std::get_if<api::GraphFacts>(&result)) {
      sink_(kAndersenRules);
      graph->facts([this](const api::Fact& fact) { write_fact(fact); });
    } else if (const auto* failure = std::get_if<api::Failure>(&result)) {
      comment("error: " + failure->query + ": " + failure->message);
    } else {
      comment("error: a result has no form in Datalog");
    }
  }

  void write(const api::Overview& /*overview*/) override { comment("error: an overview has no form in Datalog"); }

  void finish(std::span<const std::string> warnings, const api::Stats& /*stats*/) override {
    for (const std::string& warning : warnings) comment("warning: " + warning);
  }

 private:
  void write_fact(const api::Fact& fact) {
    std::string line = fact.relation;
    for (const api::Fact::Term& term : fact.terms) {
      line += &term == fact.terms.data() ? '(' : ',';
      const auto* text = std::get_if<std::string>(&term);
      line += text != nullptr ? quoted_term(*text) : std::to_string(std::get<std::int64_t>(term));
    }
    sink_(line += ").\n");
  }

  void comment(const std::string& text) { sink_("% " + printable(text) + "\n"); }

  Sink sink_;
};

}  // namespace

std::unique_ptr<Writer> make_datalog_writer(Sink sink) { return std::make_unique<DatalogWriter>(std::move(sink)); }

}  // namespace jpta::reports

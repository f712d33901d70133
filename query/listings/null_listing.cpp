// The report of dereferences, and the verdict on single instructions that an editor shows.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "classfile/descriptor.h"
#include "flow/nulls/nullness.h"
#include "flow/nulls/operands.h"
#include "query/listings/listings.h"
#include "query/views/flow_facts.h"

namespace jpta::query {
namespace {

using NullVerdict = api::Dereference::Verdict;
using EmitDereference = std::function<void(const api::Dereference&)>;

// A quick answer reads no more methods than this.
constexpr std::size_t kMostMethodsForQuickAnswer = 64;

std::string action_of(const Instruction& instruction, const ClassFile& file) {
  const Effect effect = instruction.info->effect;
  const std::string_view name = instruction.info->name;
  if (effect >= Effect::kGetField && effect <= Effect::kInvokeSpecial) {
    const MemberRef ref = file.member(instruction.operand);
    const char* verb = effect == Effect::kGetField ? "read" : effect == Effect::kPutField ? "write" : "call";
    return fmt::format("{} of {}.{}", verb, java_name(ref.owner), ref.name);
  }
  if (name.ends_with("aload")) return "read of an element";
  if (name.ends_with("astore")) return "write of an element";
  if (name.starts_with("monitor")) return name == "monitorenter" ? "lock" : "unlock";
  return effect == Effect::kThrow ? "throw" : "length of an array";
}

class NullJudge {
 public:
  NullJudge(View& view, bool is_quick)
      : view_(view),
        world_(view.flow().nulls()),
        nullness_(
            world_, [&view] { view.workspace().report("following nulls"); },
            is_quick ? kMostMethodsForQuickAnswer : SIZE_MAX) {}

  void list(const Method& method, const EmitDereference& emit) {
    if (!method.has_code()) return;
    view_.workspace().report("following nulls");
    const flow::NullBody* body = view_.procedure_of(method) != kNone ? timed_body(method) : nullptr;
    if (body == nullptr) return list_unchecked(method, emit);
    for (const flow::NullBody::Dereference& each : body->dereferences) emit(judge(method, each));
  }

  // The dereference of what the instruction pushes, or else that value itself.
  void list_result_of(const Method& method, std::uint32_t offset, const EmitDereference& emit) {
    const flow::NullBody* body = view_.procedure_of(method) != kNone ? timed_body(method) : nullptr;
    if (body == nullptr) return;
    const std::optional<flow::Operand> operand = flow::first_use_of_result(method, offset);
    const auto takes_it = [&](const flow::NullUse& use) {
      return operand && use.offset == operand->offset && use.depth == operand->depth && use.offset != 0;
    };
    const auto emit_value = [&](const flow::NullUse& use) {
      api::Dereference row{view_.describer().place({&method, offset})};
      conclude(method, use, row);
      emit(row);
    };
    for (const flow::NullBody::Dereference& each : body->dereferences) {
      if (takes_it(each.base)) return emit(judge(method, each));
    }
    std::vector<flow::NullUse> uses = body->returns;
    for (const flow::NullBody::Store& store : body->stores) uses.push_back(store.source);
    if (const flow::NullBody::Call* call = operand ? body->call_at(operand->offset) : nullptr) uses = call->arguments;
    if (const auto use = std::ranges::find_if(uses, takes_it); use != uses.end()) return emit_value(*use);
    for (ValueId value : body->values.ids()) {
      const flow::NullDefinition& definition = body->values[value];
      const bool is_result = definition.kind >= flow::NullDefinition::Kind::kCall && definition.offset == offset;
      if (is_result) return emit_value({value, flow::NullUse::Guard::kOpen});
    }
  }

 private:
  const flow::NullBody* timed_body(const Method& method) {
    const Stopwatch stopwatch = view_.workspace().time_solving();
    return world_.bodies.of(method);
  }

  api::Dereference row_at(const Method& method, const Instruction& instruction) {
    return {view_.describer().place({&method, instruction.offset}), action_of(instruction, *method.owner->file)};
  }

  void list_unchecked(const Method& method, const EmitDereference& emit) {
    const Expected<ControlFlow> flow = control_flow(method);
    if (!flow) return emit({view_.describer().place({&method, 0}), "any", NullVerdict::kUnknown, flow.error().message});
    const bool is_in_scope = view_.procedure_of(method) != kNone;
    const bool is_hidden = is_behind_model(view_, method);
    std::vector<Instruction> instructions;
    for (const ControlFlow::Block& block : flow->blocks) {
      for (const ControlFlow::Step& step : block.steps) {
        if (step.dereferences) instructions.push_back(step.instruction);
      }
    }
    std::ranges::sort(instructions, {}, &Instruction::offset);
    for (const Instruction& instruction : instructions) {
      api::Dereference row = row_at(method, instruction);
      row.verdict = is_in_scope || is_hidden ? NullVerdict::kUnknown : NullVerdict::kUnreachable;
      row.reason = is_in_scope ? "its method is too large to analyse"
                   : is_hidden ? "a model stands for the code of its method"
                               : "no root reaches its method";
      emit(row);
    }
  }

  api::Dereference judge(const Method& method, const flow::NullBody::Dereference& dereference) {
    api::Dereference row = row_at(method, dereference.instruction);
    if (dereference.is_reached) {
      conclude(method, dereference.base, row);
    } else {
      row.verdict = NullVerdict::kUnreachable;
      row.reason = "no path in its method reaches it";
    }
    return row;
  }

  void conclude(const Method& method, const flow::NullUse& use, api::Dereference& row) {
    using Kind = flow::Nullness::Verdict::Kind;
    const Stopwatch stopwatch = view_.workspace().time_solving();
    const flow::Nullness::Verdict verdict = nullness_.of(method, use);
    if (verdict.kind == Kind::kSafe) {
      row.verdict = NullVerdict::kSafe;
      row.reason = use.guard == flow::NullUse::Guard::kProved ? "its method shows that it is an object"
                                                              : "only objects reach it";
    } else if (verdict.kind == Kind::kUnknown) {
      const auto& [text, field, subject] = verdict.doubt;
      const std::string name = field != nullptr ? spell(*field) : subject != nullptr ? spell(*subject) : "";
      row.reason = fmt::format("{}{}{}", name, name.empty() ? "" : " ", text);
    } else {
      row.verdict = NullVerdict::kNull;
      row.reason = use.value == kNone ? "it is always null" : "an explicit null may reach it";
      for (const flow::NullStep& step : verdict.path) row.path.push_back(tell(step));
    }
  }

  static std::string spell(const auto& member) {
    return fmt::format("{}.{}", java_name(member.owner->name), member.name);
  }

  api::Step tell(const flow::NullStep& step) {
    using Kind = flow::NullStep::Kind;
    using Told = api::Step::Kind;
    constexpr Told kTold[] = {Told::kNull, Told::kArgument, Told::kCapture, Told::kReturn, Told::kPut, Told::kGet};
    std::uint16_t offset = step.offset;
    if (step.kind == Kind::kLiteral)
      offset = flow::null_literal_behind(*step.method, {offset, step.index}).value_or(offset);
    api::Step told{.kind = kTold[static_cast<int>(step.kind)], .place = view_.describer().place({step.method, offset})};
    if (step.kind >= Kind::kPut) told.detail = step.field != nullptr ? spell(*step.field) : "[]";
    if (step.kind == Kind::kArgument || step.kind == Kind::kReturn) told.detail = spell(*step.callee);
    if (step.kind == Kind::kArgument) {
      const Operands& parameters = view_.graph().data().procedures[view_.legend().bytecode.at(step.callee)].parameters;
      if (step.index < parameters.size()) told.into = view_.describer().variable_name(parameters[step.index]);
    }
    return told;
  }

  View& view_;
  flow::NullWorld& world_;
  flow::Nullness nullness_;
};

}  // namespace

api::Nulls list_nulls(View& view, std::vector<const Method*> methods) {
  return {[&view, methods = std::move(methods)](const auto& emit) {
    NullJudge judge(view, /*is_quick=*/false);
    for (const Method* method : methods) judge.list(*method, emit);
  }};
}

Expected<api::Result> ask_about_nullness(View& view, std::span<const std::string> sites) {
  std::vector<api::Dereference> rows;
  NullJudge judge(view, /*is_quick=*/true);
  for (const std::string& site : sites) {
    const Expected<std::vector<CodeRange>> ranges = view.workspace().selectors.site(site);
    if (!ranges) return ranges.error();
    for (const CodeRange& range : *ranges) {
      judge.list_result_of(*range.method, range.first, [&](const api::Dereference& row) { rows.push_back(row); });
    }
  }
  return api::Result(api::Nulls{[rows = std::move(rows)](const auto& emit) { std::ranges::for_each(rows, emit); }});
}

}  // namespace jpta::query

#include "pag/lowering/tracing.h"

#include <algorithm>

#include "support/sorting.h"

namespace jpta::lowering {
namespace {

enum Opcode : std::uint8_t {  // JVMS §7
  kIaload = 0x2e,
  kSaload = 0x35,
  kIastore = 0x4f,
  kSastore = 0x56,
  kIfeq = 0x99,
  kIfne = 0x9a,
  kIfAcmpeq = 0xa5,
  kIfAcmpne = 0xa6,
  kArraylength = 0xbe,
  kInstanceof = 0xc1,
  kMonitorenter = 0xc2,
  kMonitorexit = 0xc3,
  kIfnull = 0xc6,
  kIfnonnull = 0xc7,
};

bool dereferences(const OpcodeInfo& info) {
  const std::uint8_t opcode = info.opcode;
  return (opcode >= kIaload && opcode <= kSaload) || (opcode >= kIastore && opcode <= kSastore) ||
         opcode == kArraylength || opcode == kMonitorenter || opcode == kMonitorexit ||
         (info.effect >= Effect::kGetField && info.effect <= Effect::kInvokeSpecial) || info.effect == Effect::kThrow;
}

bool compares_references(std::uint8_t opcode) { return opcode == kIfAcmpeq || opcode == kIfAcmpne; }

bool tests_reference(std::uint8_t opcode) {
  return opcode == kInstanceof || opcode == kIfnull || opcode == kIfnonnull || compares_references(opcode);
}

class FlowWriter {
 public:
  FlowWriter(Simulation& simulation, Body body)
      : blocks_(simulation.blocks),
        definitions_(simulation.definitions),
        trace_(simulation.trace),
        edges_of_(blocks_.size()),
        place_(blocks_.size()),
        flow_{std::move(body)} {}

  ControlFlow run() && {
    undo_narrowing();
    number_tested_joins();
    for (const Trace::Edge& edge : trace_.edges) {
      if (edge.from == kNone) {
        flow_.entry_moves = moves_of(edge);
      } else {
        edges_of_[index_of(edge.from)].push_back(&edge);
      }
    }
    const std::vector<BlockId> order = reverse_postorder(edges_of_);
    for (std::uint32_t i = 0; i < order.size(); ++i) place_[index_of(order[i])] = i;
    for (BlockId block : order) flow_.blocks.push_back({steps_of(block), jumps_of(block)});
    return std::move(flow_);
  }

 private:
  void number_tested_joins() {
    const std::span<const Instruction> all = blocks_.instructions().all();
    for (std::size_t i = 0; i < all.size(); ++i) {
      const OpcodeInfo& info = *all[i].info;
      if (dereferences(info) || tests_reference(info.opcode)) definitions_.mark_used(trace_.operands[i]);
    }
    flow_.value_count = definitions_.number_values(flow_.body.value_count);
  }

  void undo_narrowing() {
    Body& body = flow_.body;
    flow_.narrowed_arguments = body.argument_pool;
    if (body.narrowings.empty()) return;
    const auto undo = [&](ValueId& value) { value = origin_of(body, value); };
    for (Statement& statement : body.statements) {
      undo(statement.base);
      undo(statement.source);
    }
    std::ranges::for_each(body.argument_pool, undo);
  }

  bool has_operand(const Instruction& instruction) const {
    return trace_.operands[blocks_.instructions().index_at(instruction.offset)] != kPrimitive;
  }

  ValueId operand_of(const Instruction& instruction) const {
    return definitions_.value_of(trace_.operands[blocks_.instructions().index_at(instruction.offset)]);
  }

  std::vector<ControlFlow::Step> steps_of(BlockId block) const {
    std::vector<ControlFlow::Step> steps;
    const std::vector<Statement>& statements = flow_.body.statements;
    auto next = std::ranges::lower_bound(statements, blocks_[block].offset, {}, &Statement::offset);
    for (const Instruction& instruction : blocks_.instructions(block)) {
      ControlFlow::Step step{.instruction = instruction, .dereferences = dereferences(*instruction.info)};
      for (; next != statements.end() && next->offset == instruction.offset; ++next) {
        if (next->op != Op::kCopy) step.statement = *next;
      }
      if (step.dereferences) step.base = operand_of(instruction);
      if (step.statement || step.dereferences || instruction.info->effect == Effect::kReturn) steps.push_back(step);
    }
    return steps;
  }

  std::vector<ControlFlow::Move> moves_of(const Trace::Edge& edge) const {
    std::vector<ControlFlow::Move> moves;
    for (const auto& [join, input] : edge.inputs) {
      const ValueId to = definitions_.value_of(join);
      if (to == kNone || definitions_.representative(join) != join) continue;
      // Code that verifies never reads a local in which some path left a number.
      if (definitions_.representative(input) != kPrimitive) moves.push_back({to, definitions_.value_of(input)});
    }
    sort_unique(moves);
    return moves;
  }

  std::vector<ControlFlow::Jump> jumps_of(BlockId block) const {
    std::vector<ControlFlow::Jump> jumps;
    for (const Trace::Edge* edge : edges_of_[index_of(block)]) {
      jumps.push_back({place_[index_of(edge->to)], edge->is_exceptional, moves_of(*edge)});
    }
    const std::span<const Instruction> code = blocks_.instructions(block);
    if (code.back().info->effect == Effect::kBranch) note_test(code, jumps[jumps.size() - 2], jumps.back());
    return jumps;
  }

  void note_test(std::span<const Instruction> code, ControlFlow::Jump& taken, ControlFlow::Jump& passed) const {
    const std::uint8_t branch = code.back().info->opcode;
    const auto show_object = [&](ControlFlow::Jump& jump, const Instruction& test) {
      jump.not_null = operand_of(test);
      jump.is_never_taken = jump.not_null == kNone;
    };
    if (branch == kIfnull || branch == kIfnonnull || (compares_references(branch) && has_operand(code.back()))) {
      const bool jumps_if_null = branch == kIfnull || branch == kIfAcmpeq;
      (jumps_if_null ? taken : passed).null = operand_of(code.back());
      show_object(jumps_if_null ? passed : taken, code.back());
    } else if ((branch == kIfeq || branch == kIfne) && code.size() > 1 && code.end()[-2].info->opcode == kInstanceof) {
      show_object(branch == kIfne ? taken : passed, code.end()[-2]);
    }
  }

  const Blocks& blocks_;
  Definitions& definitions_;
  const Trace& trace_;
  std::vector<std::vector<const Trace::Edge*>> edges_of_;
  std::vector<std::uint32_t> place_;  // of each block in the result
  ControlFlow flow_;
};

}  // namespace

std::vector<BlockId> reverse_postorder(const std::vector<std::vector<const Trace::Edge*>>& edges_of) {
  std::vector<BlockId> order;
  std::vector<bool> is_seen(edges_of.size());
  std::vector<std::pair<BlockId, std::size_t>> path = {{BlockId{0}, 0}};  // with the number of edges followed
  is_seen[0] = true;
  while (!path.empty()) {
    auto& [block, followed] = path.back();
    const std::vector<const Trace::Edge*>& edges = edges_of[index_of(block)];
    if (followed == edges.size()) {
      order.push_back(block);
      path.pop_back();
    } else if (const BlockId next = edges[followed++]->to; !is_seen[index_of(next)]) {
      is_seen[index_of(next)] = true;
      path.emplace_back(next, 0);
    }
  }
  std::ranges::reverse(order);
  return order;
}

ControlFlow traced_flow(Simulation& simulation, Body body) { return FlowWriter(simulation, std::move(body)).run(); }

}  // namespace jpta::lowering

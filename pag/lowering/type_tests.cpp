#include "pag/lowering/type_tests.h"

#include <algorithm>
#include <optional>

namespace jpta::lowering {
namespace {

constexpr std::size_t kMostPatterns = 128;

bool is_named(const Instruction& instruction, std::string_view name) { return instruction.info->name == name; }

class BranchFinder {
 public:
  BranchFinder(const Simulation& simulation, const ClassFile& file, const Code& code)
      : simulation_(simulation), blocks_(simulation.blocks), file_(file), code_(code) {
    for (const Draft& draft : simulation.drafts) {
      if (draft.statement.op != Op::kConstant && !is_call(draft)) continue;
      draft_at_[draft.statement.offset] = &draft;
      if (draft.result != kPrimitive) maker_of_[draft.result] = &draft;
    }
  }

  std::optional<TypeBranch> ending(BlockId block) {
    const Instruction& last = blocks_.instructions(block).back();
    if (last.info->effect == Effect::kSwitch) return pattern_switch(block, last);
    std::optional<Condition> condition;
    if (last.info->name.starts_with("if_acmp")) {
      const auto operands = simulation_.trace.compared.find(last.offset);
      if (operands != simulation_.trace.compared.end()) {
        condition = same_class(operands->second.first, operands->second.second);
      }
    } else if (is_named(last, "ifeq") || is_named(last, "ifne")) {
      condition = condition_before(last);
    }
    if (!condition || file_.tag(condition->type) != Tag::kClass) return std::nullopt;
    TypeBranch branch{block, resolved(condition->tested)};
    branch.edges = {{condition->is_exact, condition->type, {}}, {condition->is_exact, 0, {condition->type}}};
    if (is_named(last, "ifeq") || is_named(last, "if_acmpne")) std::swap(branch.edges[0], branch.edges[1]);
    return branch;
  }

 private:
  struct Condition {
    DefId tested;
    std::uint16_t type;
    bool is_exact;
  };

  static bool is_call(const Draft& draft) {
    return draft.statement.op == Op::kInvokeVirtual || draft.statement.op == Op::kInvokeDynamic;
  }

  DefId resolved(DefId definition) const { return simulation_.definitions.representative(definition); }
  DefId argument(const Draft& call, int index) const {
    return simulation_.arguments[call.statement.first_argument + index];
  }

  // The one that surely runs just before it; null if there is none.
  const Instruction* previous(const Instruction& instruction) const {
    return blocks_[blocks_.at(instruction.offset)].offset == instruction.offset ? nullptr : &instruction - 1;
  }

  bool calls(const Draft* draft, std::string_view name, std::string_view descriptor) const {
    if (draft == nullptr || draft->statement.op != Op::kInvokeVirtual) return false;
    const MemberRef ref = file_.member(draft->statement.constant);
    return ref.name == name && ref.descriptor == descriptor;
  }

  const Draft* maker_of(DefId definition) const {
    const auto found = maker_of_.find(resolved(definition));
    return found == maker_of_.end() ? nullptr : found->second;
  }

  const Draft* draft_at(const Instruction* instruction) const {
    const auto found = instruction == nullptr ? draft_at_.end() : draft_at_.find(instruction->offset);
    return found == draft_at_.end() ? nullptr : found->second;
  }

  // 0 if it is no class constant.
  std::uint16_t class_in(DefId definition) const {
    const Draft* maker = maker_of(definition);
    const bool is_class =
        maker != nullptr && maker->statement.op == Op::kConstant && file_.tag(maker->statement.constant) == Tag::kClass;
    return is_class ? maker->statement.constant : 0;
  }

  std::optional<Condition> same_class(DefId left, DefId right) const {
    if (class_in(left) != 0) std::swap(left, right);
    if (class_in(right) == 0 || !calls(maker_of(left), "getClass", "()Ljava/lang/Class;")) return std::nullopt;
    return Condition{argument(*maker_of(left), 0), class_in(right), /*is_exact=*/true};
  }

  // What the boolean that `user` pops stands for. One that comes from a local must be the only one that can.
  std::optional<Condition> condition_before(const Instruction& user) {
    const Instruction* maker = previous(user);
    if (maker != nullptr && maker->info->effect == Effect::kLoadPrimitive) {
      const std::vector<const Instruction*> writers = writers_for(*maker);
      const bool is_sole = writers.size() == 1 && writers[0] != nullptr;
      maker = is_sole && writers[0]->info->effect == Effect::kStorePrimitive ? previous(*writers[0]) : nullptr;
    }
    if (maker == nullptr) return std::nullopt;
    if (is_named(*maker, "instanceof")) {
      const DefId tested = simulation_.trace.operands[blocks_.instructions().index_at(maker->offset)];
      return Condition{tested, static_cast<std::uint16_t>(maker->operand), /*is_exact=*/false};
    }
    const Draft* call = draft_at(maker);
    if (calls(call, "equals", "(Ljava/lang/Object;)Z")) return same_class(argument(*call, 0), argument(*call, 1));
    if (!calls(call, "isInstance", "(Ljava/lang/Object;)Z") || class_in(argument(*call, 0)) == 0) return std::nullopt;
    return Condition{argument(*call, 1), class_in(argument(*call, 0)), /*is_exact=*/false};
  }

  // The instructions whose number a load may read; null stands for the method's caller.
  std::vector<const Instruction*> writers_for(const Instruction& load) {
    const auto writes = [&](const Instruction& each) {
      return each.operand == load.operand &&
             (each.info->effect == Effect::kStorePrimitive || each.info->effect == Effect::kIncrement);
    };
    constexpr std::size_t kMostSteps = 1 << 20;
    if (steps_ > kMostSteps) return {nullptr};
    std::vector<const Instruction*> writers;
    std::vector<bool> is_seen(blocks_.size());
    std::vector<std::span<const Instruction>> pending = {{blocks_.instructions(blocks_.at(load.offset)).data(), &load}};
    std::vector<BlockId> owners = {blocks_.at(load.offset)};
    for (std::size_t i = 0; i < pending.size(); ++i) {
      const std::span<const Instruction> code = pending[i];
      steps_ += code.size() + 1;
      if (const auto last = std::find_if(code.rbegin(), code.rend(), writes); last != code.rend()) {
        if (std::ranges::count(writers, &*last) == 0) writers.push_back(&*last);
        continue;
      }
      for (const Trace::Edge* edge : edges_into(owners[i])) {
        if (edge->from == kNone || edge->is_exceptional) return {nullptr};
        if (is_seen[index_of(edge->from)]) continue;
        is_seen[index_of(edge->from)] = true;
        pending.push_back(blocks_.instructions(edge->from));
        owners.push_back(edge->from);
      }
    }
    return writers;
  }

  const std::vector<const Trace::Edge*>& edges_into(BlockId block) {
    if (edges_into_.empty()) {
      edges_into_.resize(blocks_.size());
      for (const Trace::Edge& edge : simulation_.trace.edges) edges_into_[index_of(edge.to)].push_back(&edge);
    }
    return edges_into_[index_of(block)];
  }

  // A switch starts again after a case whose guard fails. This is the first label that it tries every time.
  std::int64_t first_tried(const Instruction& call) {
    constexpr std::int64_t kNever = INT32_MAX;
    const auto constant = [&](const Instruction* push) {
      return push != nullptr && push->info->effect == Effect::kPushInt ? std::int64_t{push->operand} : kNever;
    };
    const Instruction* restart = previous(call);
    if (restart == nullptr || restart->info->effect != Effect::kLoadPrimitive) return constant(restart);
    std::int64_t first = 0;
    for (const Instruction* writer : writers_for(*restart)) {
      const bool is_store = writer != nullptr && writer->info->effect == Effect::kStorePrimitive;
      first = std::max(first, constant(is_store ? previous(*writer) : nullptr));
    }
    return first;
  }

  // For the targets after the default one. The decoder has checked the bounds.
  std::vector<std::int64_t> keys_of(const Instruction& jump) const {
    const auto word = [&](std::size_t index) {
      const std::uint8_t* at = code_.bytes.data() + (jump.offset / 4 + 1 + index) * 4;
      return static_cast<std::int32_t>(std::uint32_t{at[0]} << 24 | at[1] << 16 | at[2] << 8 | at[3]);
    };
    const bool is_table = jump.info->operands == OperandLayout::kTableSwitch;
    std::vector<std::int64_t> keys;
    for (std::int64_t i = 0; i + 1 < jump.target_count; ++i) keys.push_back(is_table ? word(1) + i : word(2 + 2 * i));
    return keys;
  }

  // SwitchBootstraps.typeSwitch gives the first label that matches, their number if none does, and -1 for null.
  std::optional<TypeBranch> pattern_switch(BlockId block, const Instruction& jump) {
    const Draft* call = draft_at(previous(jump));
    if (call == nullptr || call->statement.op != Op::kInvokeDynamic || call->statement.argument_count != 2) return {};
    const DynamicRef site = file_.dynamic(call->statement.constant);
    if (site.bootstrap.member.owner != "java/lang/runtime/SwitchBootstraps" ||
        site.bootstrap.member.name != "typeSwitch" || site.arguments.size() > kMostPatterns ||
        jump.target_count > 2 * kMostPatterns) {
      return std::nullopt;
    }
    const std::int64_t first = std::max<std::int64_t>(first_tried(*previous(jump)), 0),
                       count = std::ssize(site.arguments);
    const auto is_class = [&](std::int64_t label) { return file_.tag(site.arguments[label]) == Tag::kClass; };
    const auto after = [&](std::int64_t labels) {
      TypeTest test;
      for (std::int64_t label = first; label < std::min(labels, count); ++label) {
        if (is_class(label)) test.fails.push_back(site.arguments[label]);
      }
      return test;
    };
    const std::vector<std::int64_t> keys = keys_of(jump);
    std::int64_t first_without_case = 0;
    while (std::ranges::count(keys, first_without_case) > 0) ++first_without_case;
    TypeBranch branch{block, resolved(argument(*call, 0)), {after(first_without_case)}};
    for (const std::int64_t key : keys) {
      TypeTest& test = branch.edges.emplace_back(after(key < 0 ? count : key));
      if (key >= 0 && key < count && is_class(key)) test.passes = site.arguments[key];
    }
    return branch;
  }

  const Simulation& simulation_;
  const Blocks& blocks_;
  const ClassFile& file_;
  const Code& code_;
  absl::flat_hash_map<std::uint16_t, const Draft*> draft_at_;
  absl::flat_hash_map<DefId, const Draft*> maker_of_;
  std::vector<std::vector<const Trace::Edge*>> edges_into_;
  std::size_t steps_ = 0;
};

}  // namespace

bool may_test_types(const ClassFile& file, const Instructions& instructions) {
  Effect before = Effect::kCompute;
  for (const Instruction& instruction : instructions.all()) {
    const OpcodeInfo& info = *instruction.info;
    const bool is_instanceof = info.effect == Effect::kCompute && info.operands == OperandLayout::kConstant2;
    if (is_instanceof || (info.effect == Effect::kPushConstant && file.tag(instruction.operand) == Tag::kClass) ||
        (info.effect == Effect::kSwitch && before == Effect::kInvokeDynamic)) {
      return true;
    }
    before = info.effect;
  }
  return false;
}

std::vector<TypeBranch> type_branches(const Simulation& simulation, const ClassFile& file, const Code& code) {
  BranchFinder finder(simulation, file, code);
  std::vector<TypeBranch> branches;
  for (std::size_t block = 0; block < simulation.blocks.size(); ++block) {
    if (!simulation.frames.entries[block].reached()) continue;
    std::optional<TypeBranch> branch = finder.ending(id_at<BlockId>(block));
    if (branch && simulation.definitions.may_be_reference(branch->tested)) branches.push_back(std::move(*branch));
  }
  return branches;
}

}  // namespace jpta::lowering

#include "models/language/effects.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/language/script.h"

namespace jpta {
namespace {

constexpr std::string_view kEffectNames[] = {"pure",
                                             "returns-first",
                                             "keeps-arguments",
                                             "fills-stack-trace",
                                             "reads-text",
                                             "changes-text",
                                             "copies-array",
                                             "no-callbacks",
                                             "never-null",
                                             "rejects-null",
                                             "tests-null",
                                             "never-returns",
                                             "sets-fields",
                                             "sets-volatile-fields",
                                             "sets-non-final-fields",
                                             "sets-serializable-fields",
                                             "sets-any-field",
                                             "crosses-threads",
                                             "makes-parallel",
                                             "parallel-if-true",
                                             "one-thread",
                                             "keeps-in-thread",
                                             "keeps-operands",
                                             "keeps-nothing",
                                             "snapshot",
                                             "lazy",
                                             "makes-collector",
                                             "calls-reflectively",
                                             "handles-uncaught"};
static_assert(std::size(kEffectNames) == static_cast<std::size_t>(CallEffect::kHandlesUncaught) + 1);

}  // namespace

std::span<const std::string_view> effect_names() { return kEffectNames; }

CallEffects CallEffects::named(std::span<const std::string_view> names) {
  CallEffects effects;
  for (std::string_view name : names) {
    const bool is_denied = name.starts_with('-');
    const auto* known = std::ranges::find(kEffectNames, name.substr(is_denied ? 1 : 0));
    if (known == std::end(kEffectNames)) throw ModelError(name, fmt::format("{} is not an effect", excerpt_of(name)));
    const std::uint64_t flag = bit(static_cast<CallEffect>(known - kEffectNames));
    effects.said_ |= flag;
    if (!is_denied) effects.held_ |= flag;
  }
  return effects;
}

}  // namespace jpta

#include "models/treatments/meter.h"

#include <fmt/format.h>

#include "classfile/descriptor.h"

namespace jpta {

LibraryId Meter::bringer_of(const Class& type) const {
  if (type.origin != Origin::kLibrary) return kNone;
  const auto found = bringers_.find(type.name);
  return found != bringers_.end() && found->second != kNone ? found->second : treatments_.id_of(type);
}

bool Meter::on_call(const Cursor& at, const CallSite& call) {
  if (at.origin() == Origin::kJdk || call.ref.owner.starts_with("java/") || methods_.empty()) return false;
  const LibraryId bringer = bringer_of(*at.site.method->owner);
  if (bringer != kNone && found_.reasons.contains(bringer)) return true;
  const bool is_metered = bringer != kNone && !treatments_[bringer].is_settled;
  bringers_.try_emplace(call.ref.owner, is_metered ? bringer : LibraryId{kNone});
  return false;
}

void Meter::on_new_method(const Method& method, ProcedureId /*code*/) {
  const LibraryId bringer = bringer_of(*method.owner);
  if (bringer == kNone || treatments_[bringer].is_settled || ++methods_[bringer] <= kMostMethodsOfLibrary) return;
  found_.reasons.try_emplace(bringer, fmt::format("analysing it brings in over {} methods", kMostMethodsOfLibrary));
  end_if_all_fail();
}

bool Meter::note_open_reflection(const Method* method) {
  const LibraryId bringer = method == nullptr ? LibraryId{kNone} : bringer_of(*method->owner);
  if (bringer == kNone || treatments_[bringer].is_settled) return false;
  found_.reasons.try_emplace(bringer,
                             fmt::format("reflection in {} may mean any member", java_name(method->owner->name)));
  end_if_all_fail();
  return true;
}

bool Meter::is_over(const Method* method) const {
  return !found_.reasons.empty() && method != nullptr && found_.reasons.contains(bringer_of(*method->owner));
}

// With no other library on trial, there is nothing more to learn.
void Meter::end_if_all_fail() const {
  const auto is_on_trial = [](std::size_t methods) { return methods != 0; };
  if (std::ranges::count_if(methods_, is_on_trial) == std::ssize(found_.reasons)) end_if_too_costly();
}

void Meter::end_if_too_costly() const {
  if (!found_.reasons.empty()) throw TooCostly{found_};
}

}  // namespace jpta

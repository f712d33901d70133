// Finds the libraries that cost too much to analyse, by trying. A method counts against the library through which the
// application brought it in, so a small library is not blamed for what a large one does with it, and the size of the
// application does not matter. The calls of a library that is over the limit are dropped, which lets one trial find
// several; its graph is then thrown away.
#pragma once

#include <map>

#include "models/language/treatments.h"
#include "pag/builder/plugin.h"

namespace jpta {

inline constexpr std::size_t kMostMethodsOfLibrary = 2500;

class Meter final : public Plugin {
 public:
  struct TooCostly {  // thrown to end the trial
    std::map<LibraryId, std::string> reasons;
  };

  // Most libraries fail early, so the first trial ends when the scope first settles. A later one runs to its end.
  Meter(const Treatments& treatments, bool is_first)
      : treatments_(treatments), is_first_(is_first), methods_(treatments.size(), 0) {}

  // Reflection in this method may mean any member or class. A stub says as much, at far less cost.
  // True if that ends its library's trial, so that the guess need not be made.
  bool note_open_reflection(const Method* method);

  bool on_call(const Cursor& at, const CallSite& call) override;
  void on_new_method(const Method& method, ProcedureId code) override;

  bool is_over(const Method* method) const;  // whether its library has failed this trial
  bool on_settled() override {
    if (is_first_) end_if_too_costly();
    return false;
  }
  void on_closed() override { end_if_too_costly(); }
  void end_if_too_costly() const;

 private:
  void end_if_all_fail() const;
  LibraryId bringer_of(const Class& type) const;

  const Treatments& treatments_;
  bool is_first_;
  IdVector<LibraryId, std::size_t> methods_;
  absl::flat_hash_map<std::string_view, LibraryId> bringers_;  // by the class that is called
  TooCostly found_;
};

}  // namespace jpta

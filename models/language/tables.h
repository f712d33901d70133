// The tables of models. script.h describes the language of their scripts.
#pragma once

#include <span>
#include <string_view>

namespace jpta {

// The first row that names a member is its model.
struct RowText {
  std::string_view owners;   // classes; the packages of models/language/catalog.cpp may be left out
  std::string_view members;  // names. One may go on with the start of its descriptor, or end in `*`; a field is `.name`
  std::string_view script;
};

// Whether one of a row's `members` names that method.
bool matches_member(std::string_view pattern, std::string_view name, std::string_view descriptor);

struct MacroText {
  std::string_view name, parameters;  // a macro whose first argument is nothing does nothing
  std::string_view script;
};

// Rows for the methods that a class declares, and for its static fields.
std::span<const RowText> jvm_rows();         // these hold even where the JDK's code is analysed in full
std::span<const RowText> reflection_rows();  // likewise
std::span<const RowText> library_rows();
std::span<const RowText> collection_factory_rows();
std::span<const RowText> stream_factory_rows();
std::span<const RowText> concurrency_factory_rows();

// Family rows: for the methods of all modelled containers and views of the owner's type.
std::span<const RowText> collection_rows();
std::span<const RowText> stream_rows();
std::span<const RowText> concurrency_rows();

std::span<const RowText> bootstrap_rows();  // for the call sites that a bootstrap method links
std::span<const MacroText> macros();        // one named `$x` runs once, when that global is first used

}  // namespace jpta

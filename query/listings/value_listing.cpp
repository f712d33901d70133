// The points-to and alias reports. Both give each value the number of its set; the second adds groups.
#include <absl/container/flat_hash_map.h>

#include <memory>
#include <optional>
#include <utility>

#include "classfile/descriptor.h"
#include "query/listings/alias_groups.h"
#include "query/listings/holdings.h"
#include "query/listings/listings.h"
#include "query/listings/set_catalog.h"

namespace jpta::query {
namespace {

class ValueLister {
 public:
  ValueLister(View& view, api::Holdings::Kind kind)
      : view_(view), kind_(kind), catalog_(view), types_(view.workspace().hierarchy) {}

  SetCatalog& catalog() { return catalog_; }

  api::SetTables tables() {
    api::SetTables tables = catalog_.tables();
    tables.types = types_.table();
    return tables;
  }

  api::MethodHoldings list(const Method& method) {
    const Stopwatch stopwatch = view_.workspace().time_solving();
    Selectors& selectors = view_.workspace().selectors;
    api::MethodHoldings row{place_of(method)};
    std::vector<std::optional<ValueAtPoint>> identities;
    for (const Variable& variable : selectors.variables(method)) {
      const ValueSelection selection = selection_of(selectors, variable);
      const std::string type = view_.types().of(selection);
      api::Holding value{variable.selector, variable.name, variable.line};
      row.values.push_back(filled(std::move(value), held_by(view_, nodes_of(view_, selection), type), type));
      identities.push_back(selection.identity);
    }
    if (kind_ != api::Holdings::Kind::kAliases) return row;
    for (const Field* field : fields_used_by(view_.workspace().hierarchy, method)) {
      if (const std::optional<api::Holding>& holding = solve(*field)) row.values.push_back(*holding);
    }
    identities.resize(row.values.size());
    row.may = may_alias_groups(view_, catalog_, types_, row.values);
    row.must = must_alias_groups(view_.program(), catalog_, row.values, identities);
    return row;
  }

  std::optional<api::Holding> list(const Field& field) {
    const Stopwatch stopwatch = view_.workspace().time_solving();
    return solve(field);
  }

 private:
  api::Holding filled(api::Holding value, const Held& held, const std::string& type) {
    value.set = catalog_.add(view_.types().without_repeats(type, held.objects));
    value.precision = held.precision;
    value.type = types_.add(type);
    return value;
  }

  const std::optional<api::Holding>& solve(const Field& field) {
    if (const auto known = fields_.find(&field); known != fields_.end()) return known->second;
    std::optional<api::Holding> holding;
    if (const std::optional<Held> held = held_by(view_, field)) {
      api::Holding value{
          .selector = view_.workspace().selectors.spell(field), .name = std::string(field.name), .is_field = true};
      holding = filled(std::move(value), *held, std::string(type_name_of(field.descriptor)));
    }
    return fields_[&field] = std::move(holding);
  }

  View& view_;
  api::Holdings::Kind kind_;
  SetCatalog catalog_;
  TypeCatalog types_;
  absl::flat_hash_map<const Field*, std::optional<api::Holding>> fields_;
};

}  // namespace

api::Holdings list_holdings(View& view, api::Holdings::Kind kind, Selectors::Members members) {
  std::erase_if(members.methods, [&](const Method* method) { return view.procedure_of(*method) == kNone; });
  const auto lister = std::make_shared<ValueLister>(view, kind);
  api::Holdings report{kind};
  report.methods = [lister, methods = std::move(members.methods)](const auto& emit) {
    for (const Method* method : methods) {
      if (const api::MethodHoldings row = lister->list(*method); !row.values.empty()) emit(row);
    }
  };
  report.fields = [lister, fields = std::move(members.fields)](const auto& emit) {
    for (const Field* field : fields) {
      if (const std::optional<api::Holding> holding = lister->list(*field)) emit(*holding);
    }
  };
  report.set = [lister](std::size_t number) { return lister->catalog().describe(number); };
  report.tables = [lister] { return lister->tables(); };
  return report;
}

}  // namespace jpta::query

// The reports in JSON. Rows come first and stream; the tables that they refer to follow.
#include <variant>

#include "reports/json_members.h"
#include "reports/names.h"

namespace jpta::reports {
namespace {

void write_holding(JsonStream& json, const api::Holding& value) {
  json.string("selector", value.selector);
  json.string("name", value.name);
  if (value.line > 0) json.number("line", value.line);
  if (value.is_field) json.boolean("field", true);
  json.number("set", value.set);
  if (value.type) json.number("type", *value.type);
  json.string("precision", name_of(value.precision));
}

void write_alias_groups(JsonStream& json, const api::MethodHoldings& method) {
  json.list("may", method.may, [&](const api::MayGroup& group) {
    json.numbers("values", group.values);
    json.number("shared", group.shared);
  });
  json.list("must", method.must, [&](const auto& group) { json.numbers("values", group); });
}

void write_set_tables(JsonStream& json, const api::SetTables& tables) {
  MentionedObjects mentioned;
  json.list("sets", tables.sets, [&](const api::SetTables::Set& set) {
    json.numbers("blocks", set.blocks);
    json.numbers("gaps", set.gaps);
  });
  json.list("blocks", tables.blocks, [&](const api::SetTables::Block& block) {
    mentioned.write_ids(json, "objects", block.objects);
    if (block.family) json.number("family", *block.family);
  });
  json.list("families", tables.families, [&](const auto& family) { json.numbers("overlaps", family.overlaps); });
  json.list("types", tables.types, [&](const api::SetTables::Type& type) {
    json.string("name", type.name);
    json.numbers("related", type.related);
    if (type.is_open) json.boolean("open", true);
    if (type.is_closed) json.boolean("closed", true);
  });
  mentioned.write_objects(json);
  write_list(json, "gaps", tables.gaps);
}

}  // namespace

void MentionedObjects::write_ids(JsonStream& json, const char* key, std::span<const api::ObjectRef> objects) {
  json.open_array(key);
  for (const api::ObjectRef& object : objects) {
    json.string(nullptr, object->id);
    if (ids_.insert(object->id).second) objects_.push_back(object);
  }
  json.close_array();
}

void MentionedObjects::write_objects(JsonStream& json) const {
  json.list("objects", objects_, [&](const api::ObjectRef& object) { write_members(json, *object); });
}

void write_members(JsonStream& json, const api::Calls& report) {
  json.string("kind", "calls");
  json.rows("calls", report.calls, [&](const api::CallSite& call) {
    write_members(json, call.place);
    json.string("name", call.name);
    write_list(json, "targets", call.targets);
    if (!call.gaps.empty()) write_list(json, "gaps", call.gaps);
  });
}

void write_members(JsonStream& json, const api::Reachable& report) {
  json.string("kind", "reachable");
  json.rows("methods", report.methods, [&](const api::Place& method) { write_members(json, method); });
}

void write_members(JsonStream& json, const api::GraphListing& report) {
  json.string("kind", "graph");
  json.rows("methods", report.methods, [&](const api::GraphMethod& method) {
    json.string("name", method.name);
    json.list("edges", method.edges, [&](const api::GraphEdge& edge) {
      json.string("kind", edge.kind);
      json.string("from", edge.from);
      json.string("to", edge.to);
      json.string_if_known("label", edge.label);
    });
  });
}

void write_members(JsonStream& json, const api::Check& check) {
  MentionedObjects mentioned;
  json.string("kind", "check");
  json.number("compared", check.compared);
  json.list("differences", check.differences, [&](const api::Difference& difference) {
    json.string("selector", difference.selector);
    mentioned.write_ids(json, "only_cfl", difference.only_cfl);
    mentioned.write_ids(json, "only_andersen", difference.only_andersen);
  });
  if (!mentioned.empty()) mentioned.write_objects(json);
}

void write_members(JsonStream& json, const api::Holdings& report) {
  const auto write_value = [&](const api::Holding& value) { write_holding(json, value); };
  json.string("kind", name_of(report.kind));
  json.rows("methods", report.methods, [&](const api::MethodHoldings& method) {
    write_members(json, method.place);
    json.list("values", method.values, write_value);
    if (report.kind == api::Holdings::Kind::kAliases) write_alias_groups(json, method);
  });
  json.rows("fields", report.fields, write_value);
  write_set_tables(json, report.tables());
}

void write_members(JsonStream& json, const api::Casts& report) {
  MentionedObjects mentioned;
  json.string("kind", "casts");
  json.rows("casts", report.casts, [&](const api::Cast& cast) {
    write_members(json, cast.place);
    json.string("type", cast.type);
    json.string("verdict", name_of(cast.verdict));
    json.string("reason", cast.reason);
    if (cast.precision) json.string("precision", name_of(*cast.precision));
    mentioned.write_ids(json, "objects", cast.objects);
    json.number("object_count", cast.object_count);
    write_list(json, "gaps", cast.gaps);
    json.number("gap_count", cast.gap_count);
  });
  mentioned.write_objects(json);
}

void write_members(JsonStream& json, const api::GraphFacts& report) {
  json.string("kind", "facts");
  json.rows("facts", report.facts, [&](const api::Fact& fact) {
    json.string("relation", fact.relation);
    json.open_array("terms");
    for (const api::Fact::Term& term : fact.terms) {
      if (const auto* text = std::get_if<std::string>(&term)) {
        json.string(nullptr, *text);
      } else {
        json.number(nullptr, std::get<std::int64_t>(term));
      }
    }
    json.close_array();
  });
}

}  // namespace jpta::reports

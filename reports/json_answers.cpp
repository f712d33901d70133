// The answers to single questions in JSON, and the parts that reports share with them.
#include "reports/json_members.h"
#include "reports/names.h"
#include "reports/paths.h"

namespace jpta::reports {
namespace {

void write_heading(JsonStream& json, std::string_view kind, const api::Answer& answer) {
  json.string("kind", kind);
  json.string("query", answer.query);
  json.boolean("reachable", answer.reachable);
  json.string("precision", name_of(answer.precision));
  write_list(json, "gaps", answer.gaps);
}

void write_path(JsonStream& json, const char* key, std::span<const api::Step> steps) {
  json.list(key, steps, [&](const api::Step& step) { write_members(json, step); });
}

void write_explained_objects(JsonStream& json, std::span<const api::ObjectRef> objects,
                             std::span<const api::Explanation> explanations, std::string_view reason) {
  const PathsByObject explained(explanations);
  json.list("objects", objects, [&](const api::ObjectRef& object) {
    write_members(json, *object);
    const auto paths = explained.of(*object);
    if (!paths.empty()) write_path(json, "path", paths[0]);
    if (paths.size() > 1) write_path(json, "second_path", paths[1]);
  });
  if (objects.empty()) json.string_if_known("reason", reason);
}

}  // namespace

void write_members(JsonStream& json, const api::Place& place) {
  json.string_if_known("class", place.class_name);
  json.string_if_known("method", place.method);
  json.string_if_known("descriptor", place.descriptor);
  json.string_if_known("file", place.file);
  if (place.line > 0) json.number("line", place.line);
  if (place.offset) json.number("offset", *place.offset);
}

void write_members(JsonStream& json, const api::Object& object) {
  json.string("id", object.id);
  json.string("kind", name_of(object.kind));
  json.string("type", object.type);
  write_members(json, object.place);
  json.boolean("application", object.in_application);
  if (object.value) json.string("value", *object.value);
  if (object.made_by_jdk) json.boolean("made_by_jdk", true);
  json.string_if_known("made_by", object.made_by);
}

void write_members(JsonStream& json, const api::Gap& gap) {
  json.string("kind", name_of(gap.kind));
  json.string("message", gap.message);
  write_members(json, gap.place);
}

void write_members(JsonStream& json, const api::Step& step) {
  json.string("kind", name_of(step.kind));
  json.string_if_known("detail", step.detail);
  json.string_if_known("into", step.into);
  json.string_if_known("by", step.by);
  write_members(json, step.place);
}

void write_members(JsonStream& json, const api::PointsTo& answer) {
  write_heading(json, "points-to", answer);
  write_explained_objects(json, answer.objects, answer.explanations, answer.reason);
}

void write_members(JsonStream& json, const api::Alias& answer) {
  write_heading(json, "alias", answer);
  json.string("alias", name_of(answer.verdict));
  write_explained_objects(json, answer.objects, answer.explanations, answer.reason);
}

void write_members(JsonStream& json, const api::Values& answer) {
  write_heading(json, name_of(answer.kind), answer);
  json.list("values", answer.values, [&](const api::Value& value) {
    json.string("selector", value.selector);
    json.string("name", value.name);
    write_members(json, value.place);
  });
}

void write_members(JsonStream& json, const api::Failure& failure) {
  json.string("kind", "error");
  json.string("query", failure.query);
  json.string("message", failure.message);
}

}  // namespace jpta::reports

// Prints the objects that a value may hold, and what jpta could not see: points_to app.jar Shop.main:item
#include <iostream>

#include "query/analysis.h"

namespace api = jpta::api;

static int fail(const std::string& message) {
  std::cerr << message << '\n';
  return 1;
}

int main(int argc, char** argv) {
  if (argc != 3) return fail("usage: points_to INPUT VALUE");
  const auto opened = api::Analysis::open({.inputs = {argv[1]}});
  if (const auto* error = std::get_if<api::OpenError>(&opened)) return fail(error->message);

  const api::Result result = std::get<0>(opened)->ask({api::Question::Kind::kPointsTo, {argv[2]}});
  if (const auto* failure = std::get_if<api::Failure>(&result)) return fail(failure->message);

  const auto& answer = std::get<api::PointsTo>(result);
  for (const auto& o : answer.objects) std::cout << o->type << ' ' << o->place.file << ':' << o->place.line << '\n';
  for (const auto& gap : answer.gaps) std::cout << "gap: " << gap.message << '\n';
}

#include "ide/protocol/rpc.h"

#include <cstdlib>
#include <utility>

#include "ide/protocol/framing.h"

namespace jpta::ide {
namespace {

constexpr std::size_t kMostAwaited = 1024;  // a client need not ever answer a prompt

}  // namespace

Json id_from(const JsonView& value) {
  if (const auto number = value.integer()) return *number;
  if (const auto text = value.string()) return *text;
  return {};
}

Message parse_message(std::string_view body) {
  const Expected<JsonView> parsed = JsonView::parse(body);
  if (!parsed) return {.fault = {ErrorCode::kParseError, parsed.error().message}};
  const JsonView& root = *parsed;
  const Json id = id_from(root["id"]);
  const auto malformed = [&](const char* cause) {
    return Message{.id = id, .fault = {ErrorCode::kInvalidRequest, cause}};
  };
  if (!root.is_object()) return malformed("a message must be one JSON object");
  if (!root["method"].exists() && (root["result"].exists() || root["error"].exists())) {
    return {.kind = Message::Kind::kResponse, .id = id, .content = root["result"]};
  }
  const std::optional<std::string> method = root["method"].string();
  if (!method) return malformed("the message has no method");
  if (root["id"].is_null()) return {Message::Kind::kNotification, id, *method, root["params"]};
  if (id.text() == "null") return malformed("an id must be an integer or a string");
  return {Message::Kind::kRequest, id, *method, root["params"]};
}

void Connection::reply(const Json& id, Json result) {
  Json::Members members = {{"id", id}};
  members.emplace_back("result", std::move(result));
  send(std::move(members));
}

void Connection::fail(const Json& id, const RpcError& error) {
  send({{"id", id}, {"error", Json::object({{"code", static_cast<int>(error.code)}, {"message", error.message}})}});
}

void Connection::notify(std::string_view method, Json params) {
  send({{"method", method}, {"params", std::move(params)}});
}

void Connection::request(std::string_view method, Json params, OnResult on_result) {
  std::unique_lock lock(awaited_mutex_);
  const long long id = ++last_id_;
  if (on_result) awaited_.emplace(id, std::move(on_result));
  if (awaited_.size() > kMostAwaited) awaited_.erase(awaited_.begin());
  lock.unlock();
  send({{"id", id}, {"method", method}, {"params", std::move(params)}});
}

void Connection::take_response(const Message& response) {
  std::unique_lock lock(awaited_mutex_);
  const auto awaited = awaited_.extract(std::atoll(response.id.text().c_str()));
  lock.unlock();
  if (awaited && response.content.exists()) awaited.mapped()(response.content);
}

void Connection::send(Json::Members members) {
  members.emplace(members.begin(), "jsonrpc", "2.0");
  const std::string bytes = framed(Json::object(members).text());
  const std::lock_guard lock(sink_mutex_);
  sink_(bytes);
}

}  // namespace jpta::ide

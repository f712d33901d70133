// JSON-RPC 2.0: what a message from the client means, and how one goes back.
//
// Invariant: any bytes give a Message. Any thread may send, and messages leave whole.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <string_view>

#include "ide/protocol/json.h"

namespace jpta::ide {

enum class ErrorCode {
  kParseError = -32700,
  kInvalidRequest = -32600,
  kMethodNotFound = -32601,
  kInvalidParams = -32602,
  kInternalError = -32603,
  kServerNotInitialized = -32002,
  kRequestCancelled = -32800,
  kRequestFailed = -32803,
};

// Thrown by the handler of a request, and becomes its response.
struct RpcError {
  ErrorCode code = ErrorCode::kInternalError;
  std::string message;
};

struct Message {
  enum class Kind { kRequest, kNotification, kResponse, kMalformed };
  Kind kind = Kind::kMalformed;
  Json id;
  std::string method;
  JsonView content;  // the parameters; of a response the result, which is missing if the client failed
  RpcError fault;    // if malformed
};

Message parse_message(std::string_view body);

Json id_from(const JsonView& value);  // null unless it is an integer or a string, as ids and progress tokens are

class Connection {
 public:
  using Sink = std::function<void(std::string_view bytes)>;  // must not throw
  using OnResult = std::function<void(const JsonView& result)>;

  explicit Connection(Sink sink) : sink_(std::move(sink)) {}

  void reply(const Json& id, Json result);
  void fail(const Json& id, const RpcError& error);
  void notify(std::string_view method, Json params);

  // `on_result` runs within `take_response`, unless the client answers with an error.
  void request(std::string_view method, Json params, OnResult on_result = {});
  void take_response(const Message& response);

 private:
  void send(Json::Members members);

  std::mutex sink_mutex_;
  Sink sink_;
  std::mutex awaited_mutex_;
  std::map<long long, OnResult> awaited_;
  long long last_id_ = 0;
};

}  // namespace jpta::ide

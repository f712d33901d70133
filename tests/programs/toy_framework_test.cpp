// A framework is one plugin, written against the builder's public headers alone.
#include <gmock/gmock.h>

#include "baseline/andersen.h"
#include "models/build.h"

namespace jpta {
namespace {

class EventBus final : public Plugin {
 public:
  explicit EventBus(Builder& builder) : builder_(builder), events_(builder.global()) {}

  bool on_call(const Cursor& at, const CallSite& call) override {
    if (call.ref.name == "post") builder_.assign(at, call.arguments[0], events_);
    return call.ref.name == "post" || call.ref.name == "listen";
  }

  void on_constant(const Cursor& at, const LoadedConstant& constant, NodeId /*holder*/) override {
    const Class* type = constant.tag == Tag::kClass ? builder_.hierarchy.find(constant.text) : nullptr;
    const Method* handler = type != nullptr ? type->declared_method("onEvent", "(Ljava/lang/Object;)V") : nullptr;
    if (handler == nullptr) return;
    const Cursor bus{.site = at.site, .role = CallInfo::Role::kFramework};
    NodeId listener = builder_.construct(bus, *type->declared_method("<init>", "()V"), {}, ObjectInfo::Kind::kModel);
    builder_.call_method(bus, *handler, {listener, events_}, kNone);
  }

 private:
  Builder& builder_;
  NodeId events_;
};

TEST(ToyFramework, ItsListenerGetsWhatIsPostedWithNoGap) {
  auto class_path = ClassPath::open({.inputs = {JPTA_FRAMEWORK_CLASSES}});
  Hierarchy hierarchy(**class_path);
  ThreadPool threads(1);
  const Class* doorbell = hierarchy.find("toy/Doorbell");
  const Roots roots{.mains = {{doorbell, doorbell->declared_method("main", "([Ljava/lang/String;)V")}}};
  const ModelOptions options{.more_plugins = [](Builder& builder) {
    std::vector<std::unique_ptr<Plugin>> plugins;
    plugins.push_back(std::make_unique<EventBus>(builder));
    return plugins;
  }};
  const auto program = build_with_models(hierarchy, threads, {roots}, options).program;

  const Method* handler = hierarchy.find("toy/Doorbell$Dog")->declared_method("onEvent", "(Ljava/lang/Object;)V");
  const NodeId event = program->graph.data().procedures[program->legend.bytecode.at(handler)].parameters[1];
  Andersen solver(program->graph, Andersen::Scope::kWholeGraph);
  std::vector<std::string_view> types;
  for (ObjectId object : solver.sets().objects(solver.points_to(event))) {
    types.push_back(program->legend.objects[object].type);
  }
  EXPECT_THAT(types, testing::ElementsAre("toy/Doorbell$Ring"));
}

}  // namespace
}  // namespace jpta

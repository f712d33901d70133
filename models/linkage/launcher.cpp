#include "models/linkage/launcher.h"

namespace jpta {

void Launcher::on_start() {
  kit_.expander.expand({}, *kit_.catalog.macro("(start-up)"),
                       {{kObject, "<clinit>", "()V"}, nullptr, {}, false, kNone});
  for (auto [launched, main] : kit_.builder.options.roots.mains) launch(*launched, *main);
}

void Launcher::launch(const Class& launched, const Method& main) {
  Builder& builder = kit_.builder;
  Cursor at{.thrown = kit_.stubs.failures(), .in_loop = false, .role = CallInfo::Role::kLauncher};
  builder.initialize(at, launched);
  Operands arguments;
  if (!main.is(kStatic)) {
    const Method* constructor = launched.declared_method("<init>", "()V");
    if (constructor == nullptr) return;
    Cursor in_class = at;
    in_class.site = {constructor};
    arguments.push_back(builder.construct(in_class, *constructor, {}, ObjectInfo::Kind::kModel));
  }
  if (main.descriptor != "()V") {
    TypeId type = builder.types.named(RuntimeType::Kind::kExact, "[Ljava/lang/String;");
    NodeId array = builder.holding(at, builder.shared({.kind = ObjectInfo::Kind::kModel, .site = {&main}}, type));
    builder.put(at, array, kElement, builder.holding(at, kit_.stubs.made(StubGroup::kValues, kString)));
    arguments.push_back(array);
  }
  builder.call_method(at, main, arguments, kNone);
}

// EnumSet, EnumMap and Enum.valueOf get at the constants through the class.
void Launcher::on_constant(const Cursor& at, const LoadedConstant& constant, NodeId /*holder*/) {
  if (constant.tag != Tag::kClass || is_array(constant.text)) return;
  const Class* type = kit_.hierarchy.find(constant.text);
  if (type == nullptr || !type->is(kEnum) || type->origin == Origin::kJdk) return;
  const Method* values = type->declared_method("values", "()[" + descriptor_of(type->name));
  if (values != nullptr && values->is(kStatic)) kit_.builder.call_method(at, *values, {}, kNone);
  kit_.builder.initialize(at, *type);
}

}  // namespace jpta

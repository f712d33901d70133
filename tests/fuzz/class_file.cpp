// The bytes as a class file: every constant and attribute is read, and every method is lowered in all three ways.
#include "classfile/class_file.h"

#include <cstdint>
#include <string_view>
#include <vector>

#include "classfile/descriptor.h"
#include "classfile/hierarchy.h"
#include "pag/lowering/body.h"
#include "pag/lowering/control_flow.h"
#include "pag/lowering/local_values.h"
#include "tests/fuzz/targets.h"
#include "tests/lowering/assembler.h"

namespace jpta::fuzz {
namespace {

void touch_all(const std::vector<std::string_view>& texts) {
  for (const std::string_view text : texts) touch(text);
}

void follow_descriptor(std::string_view descriptor) {
  require(is_field_descriptor(descriptor) || is_method_descriptor(descriptor), "descriptors are well formed");
  if (descriptor.starts_with('(')) {
    for (const std::string_view type : split_descriptor(descriptor).parameters) java_name_of_descriptor(type);
  }
  java_name_of_descriptor(value_type(descriptor));
}

void follow_member(const MemberRef& member) {
  java_name(member.owner);
  touch(member.name);
  follow_descriptor(member.descriptor);
}

void follow_constant(const ClassFile& file, std::uint16_t index) {
  switch (file.tag(index)) {
    case Tag::kUtf8:
    case Tag::kString:
    case Tag::kModule:
    case Tag::kPackage:
      return touch(file.text(index));
    case Tag::kClass:
      return touch(java_name(file.text(index)));
    case Tag::kMethodType:
      return follow_descriptor(file.text(index));
    case Tag::kFieldref:
    case Tag::kMethodref:
    case Tag::kInterfaceMethodref:
      return follow_member(file.member(index));
    case Tag::kMethodHandle:
      return follow_member(file.handle(index).member);
    case Tag::kDynamic:
    case Tag::kInvokeDynamic: {
      const DynamicRef site = file.dynamic(index);
      follow_member(site.bootstrap.member);
      follow_descriptor(site.descriptor);
      for (const std::uint16_t argument : site.arguments) {
        require(file.tag(argument) != Tag::kInvalid, "a bootstrap argument is a constant");
      }
      return;
    }
    default:
      return;
  }
}

void read_attributes(const ClassFile& file, const Member& member) {
  follow_descriptor(member.descriptor);
  touch(file.signature(member.attributes));
  touch(file.constant_string(member).value_or(""));
  touch_all(file.annotations(member.attributes));
  for (const Annotation& annotation : file.annotation_values(member.attributes)) touch_all(annotation.texts("value"));
  for (const std::vector<Annotation>& of_parameter : file.parameter_annotations(member)) {
    for (const Annotation& annotation : of_parameter) touch_all(annotation.classes("value"));
  }
  touch(file.annotation_default(member).value_or(ElementValue{}).text);
  touch_all(file.declared_exceptions(member));
  touch_all(file.parameter_names(member));
}

void check_flow(const ControlFlow& flow) {
  const auto exists = [&](ValueId value) { return value == kNone || index_of(value) < flow.value_count; };
  for (const ControlFlow::Block& block : flow.blocks) {
    for (const ControlFlow::Step& step : block.steps) require(exists(step.base), "a step's base is a value");
    for (const ControlFlow::Jump& jump : block.jumps) {
      require(jump.to < flow.blocks.size(), "a jump leads to a block");
      require(exists(jump.null) && exists(jump.not_null), "a test is of a value");
      for (const ControlFlow::Move& move : jump.moves) {
        require(move.to != kNone && exists(move.to) && exists(move.from), "a move is between values");
      }
    }
  }
}

void read_locals(const lowering::LocalValues& locals) {
  for (const LocalVariable& local : locals.code().locals) {
    touch(local.name);
    touch(local.descriptor);
    locals.code().line_at(local.start);
    locals.values(locals.on_entry(local.slot));
    locals.values(locals.origin(locals.before(local.start, local.slot)));
  }
}

void lower_in_every_way(const Method& method) {
  const Expected<Body> body = lower(method);
  const Expected<ControlFlow> flow = control_flow(method);
  const Expected<lowering::LocalValues> locals = lowering::LocalValues::of(method);
  require(bool(body) == bool(locals), "debug tables do not decide whether a method lowers");
  require(body || !flow, "a method that does not lower has no control flow");
  if (!body) return;
  require(test::broken_invariant(*body).empty(), "a body is well formed");
  require(locals->body().value_count == body->value_count, "keeping frames changes no value number");
  read_locals(*locals);
  if (!flow) return;
  require(flow->body.value_count == body->value_count, "tracing changes no value number");
  check_flow(*flow);
}

}  // namespace

void class_file(std::string_view bytes) {
  const auto parsed = ClassFile::parse({{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}}, "input");
  if (!parsed) return;
  const ClassFile& file = **parsed;
  for (std::size_t i = 0; i < file.constant_count(); ++i) follow_constant(file, static_cast<std::uint16_t>(i));
  touch_all(file.interface_names);
  touch(file.signature(file.attributes));
  touch_all(file.annotations(file.attributes));
  for (const ModuleProvides& provides : file.module_provides()) touch_all(provides.providers);

  const Class owner = {.name = file.name, .access = file.access, .file = &file};
  touch(owner.source_path());
  for (const Member& field : file.fields) read_attributes(file, field);
  for (const Member& member : file.methods) {
    read_attributes(file, member);
    if (const Method method = {member, &owner}; method.has_code()) lower_in_every_way(method);
  }
}

}  // namespace jpta::fuzz

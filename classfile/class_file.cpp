// Constants and attributes of a class file that has been parsed.
#include "classfile/class_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "classfile/byte_reader.h"
#include "classfile/descriptor.h"

namespace jpta {
namespace {

constexpr std::size_t kMaxCodeLength = 65535;  // JVMS §4.7.3

// Steps over an annotation's element-value pairs (§4.7.16), which nest to any depth.
bool skip_element_values(ByteReader& in) {
  struct List {
    unsigned left;
    bool has_names;
  };
  absl::InlinedVector<List, 4> open = {{in.u2(), true}};
  while (!open.empty() && in.ok()) {
    if (open.back().left-- == 0) {
      open.pop_back();
      continue;
    }
    if (open.back().has_names) in.u2();
    const auto kind = static_cast<char>(in.u1());
    const std::uint16_t operand = in.u2();
    if (kind == '[') {
      open.push_back({operand, false});
    } else if (kind == '@') {
      open.push_back({in.u2(), true});
    } else if (kind == 'e') {
      in.u2();
    } else if (std::string_view("BCDFIJSZsc").find(kind) == std::string_view::npos) {
      return false;
    }
  }
  return in.ok();
}

}  // namespace

int Code::line_at(std::uint32_t offset) const {
  const auto after =
      std::partition_point(lines.begin(), lines.end(), [&](LineStart start) { return start.offset <= offset; });
  return after == lines.begin() ? 0 : std::prev(after)->line;
}

std::size_t ClassFile::constant_count() const { return constants_.size(); }

Tag ClassFile::tag(std::uint32_t index) const {
  return index < constants_.size() ? constants_[index].tag : Tag::kInvalid;
}

std::string_view ClassFile::utf8(std::uint32_t index) const {
  const Constant& constant = constants_[index];
  if ((constant.flags & kConverted) != 0) return converted_[constant.second];
  return as_text(bytes_.data.subspan(constant.second, constant.first));
}

std::string_view ClassFile::text(std::uint16_t index) const {
  const Constant& constant = constants_[index];
  return utf8(constant.tag == Tag::kUtf8 ? index : constant.first);
}

std::string_view ClassFile::text_if(Tag expected, std::uint16_t index) const {
  return tag(index) == expected ? text(index) : std::string_view();
}

std::int32_t ClassFile::integer(std::uint16_t index) const {
  return static_cast<std::int32_t>(constants_[index].second);
}

MemberRef ClassFile::member(std::uint16_t index) const {
  const Constant& ref = constants_[index];
  const Constant& name_and_type = constants_[ref.second];
  return {text(ref.first), utf8(name_and_type.first), utf8(name_and_type.second), ref.tag == Tag::kInterfaceMethodref};
}

HandleRef ClassFile::handle(std::uint16_t index) const {
  const Constant& constant = constants_[index];
  return {static_cast<HandleKind>(constant.first), member(static_cast<std::uint16_t>(constant.second))};
}

DynamicRef ClassFile::dynamic(std::uint16_t index) const {
  const BootstrapMethod& bootstrap = bootstrap_methods_[constants_[index].first];
  const Constant& name_and_type = constants_[constants_[index].second];
  return {handle(bootstrap.handle), bootstrap.arguments, utf8(name_and_type.first), utf8(name_and_type.second)};
}

std::optional<std::span<const std::uint8_t>> ClassFile::attribute(Attributes table,
                                                                  std::string_view attribute_name) const {
  ByteReader in(table);
  for (unsigned count = in.u2(); count > 0; --count) {
    const std::string_view found = text_if(Tag::kUtf8, in.u2());
    const auto body = in.take(in.u4());
    if (found == attribute_name) return body;
  }
  return std::nullopt;
}

Expected<Code> ClassFile::code(const Member& method, DebugInfo debug) const {
  const auto error = [&](std::string_view problem) {
    return Error{fmt::format("{}: method {}{}: {}", where, method.name, method.descriptor, problem)};
  };
  const auto body = attribute(method.attributes, "Code");
  if (!body) return error("it has no Code attribute");
  ByteReader in(*body);
  Code result;
  result.max_stack = in.u2();
  result.max_locals = in.u2();
  result.bytes = in.take(in.u4());
  result.handlers.resize(in.u2());
  for (ExceptionHandler& handler : result.handlers) handler = {in.u2(), in.u2(), in.u2(), in.u2()};
  const Attributes table = in.attribute_table();
  if (!in.ok()) return error("its Code attribute ends too soon");

  const std::size_t length = result.bytes.size();
  if (length == 0 || length > kMaxCodeLength) return error(fmt::format("its code has {} bytes", length));
  for (const ExceptionHandler& handler : result.handlers) {
    if (handler.start > handler.end || handler.end > length || handler.handler >= length) {
      return error("an exception handler lies outside the code");
    }
    if (handler.catch_type != 0 && tag(handler.catch_type) != Tag::kClass) {
      return error(fmt::format("an exception handler catches constant #{}, which is not a Class", handler.catch_type));
    }
  }
  if (debug == DebugInfo::kRead) read_debug_tables(table, result);
  return result;
}

// A method may have several tables of each kind, in any order (§4.7.12, §4.7.13).
void ClassFile::read_debug_tables(Attributes table, Code& code) const {
  constexpr std::size_t kLineSize = 4;
  constexpr std::size_t kLocalSize = 10;
  ByteReader tables(table);
  for (unsigned count = tables.u2(); count > 0; --count) {
    const std::string_view kind = text_if(Tag::kUtf8, tables.u2());
    ByteReader in(tables.take(tables.u4()));
    const std::size_t rows = in.u2();
    if (kind == "LineNumberTable" && in.remaining() == rows * kLineSize) {
      if (code.lines.empty()) code.lines.reserve(rows);
      while (in.remaining() > 0) code.lines.push_back({in.u2(), in.u2()});
    } else if (kind == "LocalVariableTable" && in.remaining() == rows * kLocalSize) {
      if (code.locals.empty()) code.locals.reserve(rows);
      while (in.remaining() > 0) {
        LocalVariable local{.start = in.u2(), .length = in.u2()};
        local.name = text_if(Tag::kUtf8, in.u2());
        local.descriptor = text_if(Tag::kUtf8, in.u2());
        local.slot = in.u2();
        if (!local.name.empty() && is_field_descriptor(local.descriptor)) code.locals.push_back(local);
      }
    }
  }
  const auto by_offset = [](LineStart a, LineStart b) { return a.offset < b.offset; };
  if (!std::is_sorted(code.lines.begin(), code.lines.end(), by_offset)) {
    std::stable_sort(code.lines.begin(), code.lines.end(), by_offset);
  }
}

// Below, an absent attribute gives an empty reader, whose zeros count nothing and name no constant.

std::string_view ClassFile::source_file() const {
  return text_if(Tag::kUtf8, ByteReader(attribute(attributes, "SourceFile").value_or(Attributes{})).u2());
}

std::string_view ClassFile::signature(Attributes of) const {
  return text_if(Tag::kUtf8, ByteReader(attribute(of, "Signature").value_or(Attributes{})).u2());
}

std::optional<std::string_view> ClassFile::constant_string(const Member& field) const {
  const std::uint16_t index = ByteReader(attribute(field.attributes, "ConstantValue").value_or(Attributes{})).u2();
  if (tag(index) != Tag::kString) return std::nullopt;
  return text(index);
}

std::vector<std::string_view> ClassFile::declared_exceptions(const Member& method) const {
  ByteReader in(attribute(method.attributes, "Exceptions").value_or(Attributes{}));
  std::vector<std::string_view> names(in.u2());
  for (std::string_view& exception : names) {
    exception = text_if(Tag::kClass, in.u2());
    if (exception.empty()) return {};
  }
  return names;
}

std::vector<std::string_view> ClassFile::parameter_names(const Member& method) const {
  ByteReader in(attribute(method.attributes, "MethodParameters").value_or(Attributes{}));
  std::vector<std::string_view> names(in.u1());
  for (std::string_view& parameter : names) {
    parameter = text_if(Tag::kUtf8, in.u2());  // a parameter may have no name
    in.u2();                                   // access_flags
  }
  if (!in.ok()) return {};
  return names;
}

std::vector<std::string_view> ClassFile::annotations(Attributes of) const {
  ByteReader in(attribute(of, "RuntimeVisibleAnnotations").value_or(Attributes{}));
  std::vector<std::string_view> names(in.u2());
  for (std::string_view& annotation : names) {
    const std::string_view descriptor = text_if(Tag::kUtf8, in.u2());
    if (!is_field_descriptor(descriptor) || !skip_element_values(in)) return {};
    annotation = type_name_of(descriptor);
  }
  return names;
}

std::vector<ModuleProvides> ClassFile::module_provides() const {  // §4.7.25
  ByteReader in(attribute(attributes, "Module").value_or(Attributes{}));
  in.take(6);                                // name, flags, version
  in.take(std::size_t{in.u2()} * 6);         // requires
  for (int table = 0; table < 2; ++table) {  // exports, opens
    for (unsigned count = in.u2(); count > 0; --count) {
      in.take(4);
      in.take(std::size_t{in.u2()} * 2);
    }
  }
  in.take(std::size_t{in.u2()} * 2);  // uses
  std::vector<ModuleProvides> all(in.u2());
  for (ModuleProvides& provides : all) {
    provides.service = text_if(Tag::kClass, in.u2());
    if (provides.service.empty()) return {};
    provides.providers.resize(in.u2());
    for (std::string_view& provider : provides.providers) {
      provider = text_if(Tag::kClass, in.u2());
      if (provider.empty()) return {};
    }
  }
  if (!in.ok()) return {};
  return all;
}

}  // namespace jpta

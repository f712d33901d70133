// One parsed class file (JVMS chapter 4). It is immutable, so any thread may read it.
//
// Invariant: parsing checks the whole constant pool, so an index that `tag` accepts can be followed without a check.
// Names are in internal form (`java/lang/String`) and, like all text here, in standard UTF-8.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/annotation.h"
#include "support/expected.h"

namespace jpta {

enum Access : std::uint16_t {
  kPublic = 0x0001,
  kPrivate = 0x0002,
  kProtected = 0x0004,
  kStatic = 0x0008,
  kFinal = 0x0010,
  kSynchronized = 0x0020,
  kVolatile = 0x0040,
  kBridge = 0x0040,
  kTransient = 0x0080,
  kVarargs = 0x0080,
  kNative = 0x0100,
  kInterface = 0x0200,
  kAbstract = 0x0400,
  kSynthetic = 0x1000,
  kAnnotation = 0x2000,
  kEnum = 0x4000,
  kModule = 0x8000,
};

enum class Tag : std::uint8_t {
  kInvalid = 0,
  kUtf8 = 1,
  kInteger = 3,
  kFloat = 4,
  kLong = 5,
  kDouble = 6,
  kClass = 7,
  kString = 8,
  kFieldref = 9,
  kMethodref = 10,
  kInterfaceMethodref = 11,
  kNameAndType = 12,
  kMethodHandle = 15,
  kMethodType = 16,
  kDynamic = 17,
  kInvokeDynamic = 18,
  kModule = 19,
  kPackage = 20,
};

enum class HandleKind : std::uint8_t {  // JVMS §5.4.3.5
  kGetField = 1,
  kGetStatic,
  kPutField,
  kPutStatic,
  kInvokeVirtual,
  kInvokeStatic,
  kInvokeSpecial,
  kNewInvokeSpecial,
  kInvokeInterface,
};

struct MemberRef {
  std::string_view owner;  // a class name, or an array descriptor
  std::string_view name;
  std::string_view descriptor;  // well formed
  bool is_interface = false;
};

struct HandleRef {
  HandleKind kind;
  MemberRef member;
};

struct DynamicRef {  // a Dynamic or InvokeDynamic constant
  HandleRef bootstrap;
  std::span<const std::uint16_t> arguments;  // indices of loadable constants
  std::string_view name;
  std::string_view descriptor;
};

struct ExceptionHandler {
  std::uint16_t start, end, handler;
  std::uint16_t catch_type;  // a Class constant, or 0 for any
};

struct LineStart {
  std::uint16_t offset, line;
};

struct LocalVariable {
  std::uint16_t start, length, slot;
  std::string_view name, descriptor;
};

struct Code {
  std::uint16_t max_stack = 0, max_locals = 0;
  std::span<const std::uint8_t> bytes;
  std::vector<ExceptionHandler> handlers;
  std::vector<LineStart> lines;       // sorted by offset; filled only with DebugInfo::kRead
  std::vector<LocalVariable> locals;  // likewise

  int line_at(std::uint32_t offset) const;  // 0 if unknown
};

enum class DebugInfo { kSkip, kRead };

using Attributes = std::span<const std::uint8_t>;  // an attribute table as it stands in the file, bounds checked

struct Member {  // a field_info or method_info
  std::uint16_t access = 0;
  std::string_view name, descriptor;
  Attributes attributes;
};

inline bool is_exported(const Member& member) { return (member.access & (kPublic | kProtected)) != 0; }

struct ModuleProvides {
  std::string_view service;
  std::vector<std::string_view> providers;
};

// Bytes that stay valid while `owner` lives: a piece of a mapped file, or a buffer of their own.
struct Bytes {
  std::span<const std::uint8_t> data;
  std::shared_ptr<const void> owner;
};

class ClassFile {
 public:
  // `where` starts every error message: "lib/shop.jar: entry com/acme/Cart.class".
  static Expected<std::unique_ptr<ClassFile>> parse(Bytes bytes, std::string where);

  std::uint16_t major_version = 0;
  std::uint16_t access = 0;
  std::string_view name;
  std::string_view super_name;  // empty for java/lang/Object
  std::vector<std::string_view> interface_names;
  std::vector<Member> fields, methods;
  Attributes attributes;
  std::string where;

  std::size_t constant_count() const;
  Tag tag(std::uint32_t index) const;                // kInvalid for any index that names no constant
  std::string_view text(std::uint16_t index) const;  // of a Utf8, Class, String, MethodType, Module or Package
  std::int32_t integer(std::uint16_t index) const;
  MemberRef member(std::uint16_t index) const;
  HandleRef handle(std::uint16_t index) const;
  DynamicRef dynamic(std::uint16_t index) const;

  // Attributes are read when asked for. A malformed one reads as absent, except for Code.
  Expected<Code> code(const Member& method, DebugInfo debug) const;
  std::string_view source_file() const;                                           // "Cart.java", or empty
  std::optional<std::string_view> constant_string(const Member& field) const;     // ConstantValue
  std::vector<std::string_view> declared_exceptions(const Member& method) const;  // Exceptions
  std::vector<std::string_view> parameter_names(const Member& method) const;      // MethodParameters
  std::string_view signature(Attributes of) const;                                // the generic one, or empty
  std::vector<std::string_view> annotations(Attributes of) const;  // class names of the run-time visible ones
  std::vector<Annotation> annotation_values(Attributes of) const;  // the same, with their elements
  // One list for each parameter in the descriptor, or none at all.
  std::vector<std::vector<Annotation>> parameter_annotations(const Member& method) const;
  std::optional<ElementValue> annotation_default(const Member& element) const;  // of an annotation type's method
  std::vector<ModuleProvides> module_provides() const;

 private:
  class Parser;

  struct Constant {
    Tag tag = Tag::kInvalid;
    std::uint8_t flags = 0;    // of a Utf8
    std::uint16_t first = 0;   // the first operand; a Utf8's length
    std::uint32_t second = 0;  // the second operand; an Integer's value; where a Utf8's text is
  };
  enum Utf8Flag : std::uint8_t { kConverted = 1, kIsFieldDescriptor = 2, kIsMethodDescriptor = 4 };

  struct BootstrapMethod {
    std::uint16_t handle = 0;
    std::vector<std::uint16_t> arguments;
  };

  std::string_view utf8(std::uint32_t index) const;                   // the index must name a Utf8
  std::string_view text_if(Tag expected, std::uint16_t index) const;  // empty if the constant is anything else
  std::optional<std::span<const std::uint8_t>> attribute(Attributes table, std::string_view attribute_name) const;
  void read_debug_tables(Attributes table, Code& code) const;

  Bytes bytes_;
  std::vector<Constant> constants_;
  std::vector<std::string> converted_;  // texts that are not ASCII; all others are read in place
  std::vector<BootstrapMethod> bootstrap_methods_;
};

}  // namespace jpta

// Reads and checks the structure of a class file (JVMS §4.1, §4.4). Attributes are only stepped over.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "classfile/byte_reader.h"
#include "classfile/class_file.h"
#include "classfile/descriptor.h"
#include "classfile/modified_utf8.h"

namespace jpta {
namespace {

constexpr std::uint32_t kMagic = 0xcafebabe;
constexpr std::uint16_t kOldestVersion = 45;

struct TagInfo {
  std::string_view name;  // empty for a tag that does not exist
  bool loadable = false;  // by ldc, or as an argument of a bootstrap method
};

constexpr std::array<TagInfo, 21> kTags = {{
    {},
    {"a Utf8"},
    {},
    {"an Integer", true},
    {"a Float", true},
    {"a Long", true},
    {"a Double", true},
    {"a Class", true},
    {"a String", true},
    {"a Fieldref"},
    {"a Methodref"},
    {"an InterfaceMethodref"},
    {"a NameAndType"},
    {},
    {},
    {"a MethodHandle", true},
    {"a MethodType", true},
    {"a Dynamic", true},
    {"an InvokeDynamic"},
    {"a Module"},
    {"a Package"},
}};

const TagInfo& info(Tag tag) { return kTags[static_cast<std::size_t>(tag)]; }

}  // namespace

// Each step returns whether it succeeded, and the one that fails leaves its reason in `problem_`.
class ClassFile::Parser {
 public:
  explicit Parser(ClassFile& file) : file_(file), in_(file.bytes_.data) {}

  bool run() {
    return read_header() && read_constants() && check_constants() && read_names() &&
           read_members(file_.fields, kIsFieldDescriptor) && read_members(file_.methods, kIsMethodDescriptor) &&
           read_attributes() && read_bootstrap_methods();
  }

  Error error() const {
    const std::string problem = in_.ok() ? problem_ : fmt::format("offset {:#x}: the file ends too soon", in_.offset());
    return {fmt::format("{}: {}", file_.where, problem), "rebuild it, or fetch it again"};
  }

 private:
  template <typename... Arguments>
  [[gnu::cold, gnu::noinline]] bool fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    problem_ = fmt::format(format, std::forward<Arguments>(arguments)...);
    return false;
  }

  bool expect(std::uint32_t index, Tag expected) {
    const Tag actual = file_.tag(index);
    if (actual == expected) return true;
    if (actual == Tag::kInvalid) return fail("constant #{} does not exist, expected {}", index, info(expected).name);
    return fail("constant #{} is {}, expected {}", index, info(actual).name, info(expected).name);
  }

  // Many members share a descriptor, so the verdict is kept in the constant.
  bool expect_descriptor(std::uint32_t index, Utf8Flag kind) {
    if (!expect(index, Tag::kUtf8)) return false;
    std::uint8_t& flags = file_.constants_[index].flags;
    if ((flags & kind) != 0) return true;
    const bool of_field = kind == kIsFieldDescriptor;
    if (!(of_field ? is_field_descriptor : is_method_descriptor)(file_.utf8(index))) {
      return fail("constant #{} is not a {} descriptor", index, of_field ? "field" : "method");
    }
    flags |= kind;
    return true;
  }

  bool expect_name_and_type(std::uint32_t index, Utf8Flag kind) {
    return expect(index, Tag::kNameAndType) && expect_descriptor(file_.constants_[index].second, kind);
  }

  bool read_header() {
    if (in_.u4() != kMagic) return fail("not a class file");
    in_.u2();  // minor_version
    file_.major_version = in_.u2();
    return file_.major_version >= kOldestVersion || fail("there is no class file version {}", file_.major_version);
  }

  bool read_constants() {
    const std::size_t count = in_.u2();
    file_.constants_.resize(count);
    for (std::size_t i = 1; i < count; ++i) {
      Constant& constant = file_.constants_[i];
      if (!read_constant(i, constant)) return false;
      if (constant.tag == Tag::kLong || constant.tag == Tag::kDouble) ++i;
    }
    return in_.ok();
  }

  bool read_constant(std::size_t index, Constant& constant) {
    const std::uint8_t tag = in_.u1();
    constant.tag = static_cast<Tag>(tag);
    switch (constant.tag) {
      case Tag::kUtf8:
        return read_utf8(index, constant);
      case Tag::kInteger:
      case Tag::kFloat:
        constant.second = in_.u4();
        return true;
      case Tag::kLong:
      case Tag::kDouble:
        in_.take(8);
        return true;
      case Tag::kClass:
      case Tag::kString:
      case Tag::kMethodType:
      case Tag::kModule:
      case Tag::kPackage:
        constant.first = in_.u2();
        return true;
      case Tag::kFieldref:
      case Tag::kMethodref:
      case Tag::kInterfaceMethodref:
      case Tag::kNameAndType:
      case Tag::kDynamic:
      case Tag::kInvokeDynamic:
      case Tag::kMethodHandle:
        constant.first = constant.tag == Tag::kMethodHandle ? in_.u1() : in_.u2();
        constant.second = in_.u2();
        return true;
      default:
        return fail("offset {:#x}: constant #{} has the unknown tag {}", in_.offset() - 1, index, tag);
    }
  }

  bool read_utf8(std::size_t index, Constant& constant) {
    constant.first = in_.u2();
    const std::size_t start = in_.offset();
    constant.second = static_cast<std::uint32_t>(start);
    const std::string_view text = as_text(in_.take(constant.first));
    if (is_ascii(text)) return true;
    std::optional<std::string> converted = from_modified_utf8(text);
    if (!converted) return fail("offset {:#x}: constant #{} is not in modified UTF-8", start, index);
    constant.flags = kConverted;
    constant.second = static_cast<std::uint32_t>(file_.converted_.size());
    file_.converted_.push_back(std::move(*converted));
    return true;
  }

  bool check_constants() {
    return std::all_of(file_.constants_.begin(), file_.constants_.end(), [&](Constant c) { return check(c); });
  }

  bool check(Constant constant) {
    switch (constant.tag) {
      case Tag::kClass:
        return expect(constant.first, Tag::kUtf8) && check_type_name(constant.first);
      case Tag::kString:
      case Tag::kModule:
      case Tag::kPackage:
        return expect(constant.first, Tag::kUtf8);
      case Tag::kMethodType:
        return expect_descriptor(constant.first, kIsMethodDescriptor);
      case Tag::kNameAndType:
        return expect(constant.first, Tag::kUtf8) && expect(constant.second, Tag::kUtf8);
      case Tag::kFieldref:
        return expect(constant.first, Tag::kClass) && expect_name_and_type(constant.second, kIsFieldDescriptor);
      case Tag::kMethodref:
      case Tag::kInterfaceMethodref:
        return expect(constant.first, Tag::kClass) && expect_name_and_type(constant.second, kIsMethodDescriptor);
      case Tag::kMethodHandle:
        return check_handle(constant);
      case Tag::kDynamic:
      case Tag::kInvokeDynamic:
        bootstrap_methods_used_ = std::max(bootstrap_methods_used_, std::size_t{constant.first} + 1);
        return expect_name_and_type(constant.second,
                                    constant.tag == Tag::kDynamic ? kIsFieldDescriptor : kIsMethodDescriptor);
      default:
        return true;
    }
  }

  bool check_type_name(std::uint16_t index) {
    const std::string_view type_name = file_.utf8(index);
    if (type_name.empty()) return fail("constant #{} is an empty class name", index);
    return !is_array(type_name) || expect_descriptor(index, kIsFieldDescriptor);
  }

  bool check_handle(Constant constant) {
    const auto kind = static_cast<HandleKind>(constant.first);
    if (kind < HandleKind::kGetField || kind > HandleKind::kInvokeInterface) {
      return fail("a method handle has the unknown kind {}", constant.first);
    }
    if (kind <= HandleKind::kPutStatic) return expect(constant.second, Tag::kFieldref);
    return file_.tag(constant.second) == Tag::kInterfaceMethodref || expect(constant.second, Tag::kMethodref);
  }

  bool class_name_at(std::uint16_t index, std::string_view& class_name) {
    if (!expect(index, Tag::kClass)) return false;
    class_name = file_.text(index);
    return !is_array(class_name) || fail("constant #{} names an array, expected a class", index);
  }

  bool read_names() {
    file_.access = in_.u2();
    if (!class_name_at(in_.u2(), file_.name)) return false;
    const std::uint16_t super = in_.u2();
    const bool is_root = super == 0 && (file_.name == "java/lang/Object" || (file_.access & kModule) != 0);
    if (!is_root && !class_name_at(super, file_.super_name)) return false;
    file_.interface_names.resize(in_.u2());
    for (std::string_view& interface_name : file_.interface_names) {
      if (!class_name_at(in_.u2(), interface_name)) return false;
    }
    return true;
  }

  bool read_members(std::vector<Member>& members, Utf8Flag descriptor_kind) {
    members.resize(in_.u2());
    for (Member& member : members) {
      member.access = in_.u2();
      const std::uint16_t name_index = in_.u2();
      const std::uint16_t descriptor_index = in_.u2();
      if (!expect(name_index, Tag::kUtf8) || !expect_descriptor(descriptor_index, descriptor_kind)) return false;
      member.name = file_.utf8(name_index);
      member.descriptor = file_.utf8(descriptor_index);
      member.attributes = in_.attribute_table();
    }
    return true;
  }

  bool read_attributes() {
    file_.attributes = in_.attribute_table();
    return in_.ok();
  }

  bool read_bootstrap_methods() {  // §4.7.23
    if (bootstrap_methods_used_ == 0) return true;
    ByteReader table(file_.attribute(file_.attributes, "BootstrapMethods").value_or(Attributes{}));
    if (table.u2() < bootstrap_methods_used_)
      return fail("bootstrap method {} is missing", bootstrap_methods_used_ - 1);
    file_.bootstrap_methods_.resize(bootstrap_methods_used_);
    for (BootstrapMethod& method : file_.bootstrap_methods_) {
      method.handle = table.u2();
      method.arguments.resize(table.u2());
      for (std::uint16_t& argument : method.arguments) argument = table.u2();
      if (!table.ok()) return fail("the BootstrapMethods attribute ends too soon");
      if (!expect(method.handle, Tag::kMethodHandle)) return false;
      for (const std::uint16_t argument : method.arguments) {
        if (!info(file_.tag(argument)).loadable) return fail("constant #{} cannot be a bootstrap argument", argument);
      }
    }
    return true;
  }

  ClassFile& file_;
  ByteReader in_;
  std::string problem_;
  std::size_t bootstrap_methods_used_ = 0;
};

Expected<std::unique_ptr<ClassFile>> ClassFile::parse(Bytes bytes, std::string where) {
  auto file = std::make_unique<ClassFile>();
  file->bytes_ = std::move(bytes);
  file->where = std::move(where);
  if (Parser parser(*file); !parser.run()) return parser.error();
  return file;
}

}  // namespace jpta

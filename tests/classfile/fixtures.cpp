#include "tests/classfile/fixtures.h"

#include <libdeflate.h>

#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace jpta::test {
namespace {

namespace fs = std::filesystem;

std::string table(const std::vector<std::string>& rows) {
  std::string out = u2({rows.size()});
  for (const std::string& row : rows) out += row;
  return out;
}

std::string little(std::size_t value, int size) {
  std::string out;
  for (int i = 0; i < size; ++i) out += static_cast<char>(value >> (8 * i));
  return out;
}

std::string deflated(const std::string& content) {
  libdeflate_compressor* compressor = libdeflate_alloc_compressor(1);
  std::string out(libdeflate_deflate_compress_bound(compressor, content.size()), '\0');
  out.resize(libdeflate_deflate_compress(compressor, content.data(), content.size(), out.data(), out.size()));
  libdeflate_free_compressor(compressor);
  return out;
}

}  // namespace

std::string u2(std::initializer_list<std::size_t> values) {
  std::string out;
  for (const std::size_t value : values) out += {static_cast<char>(value >> 8), static_cast<char>(value)};
  return out;
}

std::string u4(std::size_t value) { return u2({value >> 16, value}); }

Bytes bytes_of(std::string content) {
  const auto owner = std::make_shared<std::string>(std::move(content));
  return {{reinterpret_cast<const std::uint8_t*>(owner->data()), owner->size()}, owner};
}

ClassWriter::ClassWriter(const std::string& name, const std::string& super, const std::vector<std::string>& interfaces,
                         unsigned access)
    : name_(name) {
  names_ = u2({access, class_ref(name), super.empty() ? 0 : class_ref(super), interfaces.size()});
  for (const std::string& each : interfaces) names_ += u2({class_ref(each)});
}

std::size_t ClassWriter::constant(Tag tag, const std::string& body) {
  pool_ += static_cast<char>(tag) + body;
  return std::exchange(next_constant_, next_constant_ + (tag == Tag::kLong || tag == Tag::kDouble ? 2 : 1));
}

std::size_t ClassWriter::utf8(const std::string& text) { return constant(Tag::kUtf8, u2({text.size()}) + text); }
std::size_t ClassWriter::class_ref(const std::string& name) { return constant(Tag::kClass, u2({utf8(name)})); }

std::size_t ClassWriter::name_and_type(const std::string& name, const std::string& descriptor) {
  return constant(Tag::kNameAndType, u2({utf8(name), utf8(descriptor)}));
}

std::string ClassWriter::attribute(const std::string& name, const std::string& body) {
  return u2({utf8(name)}) + u4(body.size()) + body;
}

ClassWriter& ClassWriter::field(const std::string& name, unsigned access) {
  fields_.push_back(u2({access, utf8(name), utf8("I"), 0}));
  return *this;
}

ClassWriter& ClassWriter::method(const std::string& name, unsigned access, const std::string& descriptor,
                                 const std::vector<std::string>& attributes) {
  methods_.push_back(u2({access, utf8(name), utf8(descriptor)}) + table(attributes));
  return *this;
}

ClassWriter& ClassWriter::add(const std::string& attribute) {
  attributes_.push_back(attribute);
  return *this;
}

ClassWriter& ClassWriter::version(unsigned major) {
  major_ = major;
  return *this;
}

std::string ClassWriter::bytes() const {
  return u2({0xcafe, 0xbabe, 0, major_, next_constant_}) + pool_ + names_ + table(fields_) + table(methods_) +
         table(attributes_);
}

ClassWriter interface(const std::string& name, const std::vector<std::string>& extends) {
  return ClassWriter(name, "java/lang/Object", extends, kPublic | kInterface | kAbstract);
}

std::string zip(const Files& files, const std::string& prefix) {
  std::string out = prefix;
  std::string directory;
  for (const auto& [name, content] : files) {
    const std::string data = deflated(content);
    const std::string shared = little(20, 4) + little(8, 2) + little(0, 4) +  // version and flags, method, time
                               little(libdeflate_crc32(0, content.data(), content.size()), 4) + little(data.size(), 4) +
                               little(content.size(), 4) + little(name.size(), 4);
    directory.append("PK\1\2").append(little(20, 2)).append(shared).append(10, '\0');
    directory.append(little(out.size(), 4)).append(name);
    out.append("PK\3\4").append(shared).append(name).append(data);
  }
  return out + directory + "PK\5\6" + little(0, 4) + little(files.size(), 2) + little(files.size(), 2) +
         little(directory.size(), 4) + little(out.size(), 4) + little(0, 2);
}

void InFolder::SetUp() {
  std::string name = (fs::temp_directory_path() / "jpta-classfile-XXXXXX").string();
  ASSERT_NE(mkdtemp(name.data()), nullptr);
  folder_ = name;
  previous_ = fs::current_path();
  fs::current_path(folder_);
}

void InFolder::TearDown() {
  fs::current_path(previous_);
  fs::remove_all(folder_);
}

void InFolder::write(const Files& files) {
  for (const auto& [name, content] : files) {
    fs::create_directories(fs::absolute(name).parent_path());
    std::ofstream(name, std::ios::binary) << content;
  }
}

std::unique_ptr<ClassPath> InFolder::open(const ClassPathOptions& options) {
  auto opened = ClassPath::open(options);
  if (!opened) throw std::runtime_error(opened.error().message);
  return std::move(*opened);
}

std::string InFolder::error_of(const ClassPathOptions& options) {
  const auto opened = ClassPath::open(options);
  return opened ? "no error" : opened.error().message;
}

void InFolder::run(const std::string& command) {
  if (std::system(command.c_str()) != 0) throw std::runtime_error("failed: " + command);
}

}  // namespace jpta::test

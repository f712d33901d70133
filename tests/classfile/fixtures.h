// Class files and archives built in memory, and a folder to put them in.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <initializer_list>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "classfile/class_path.h"

namespace jpta::test {

std::string u2(std::initializer_list<std::size_t> values);
std::string u4(std::size_t value);
Bytes bytes_of(std::string content);

// Writes classes that javac would not. Members that add a constant return its index.
class ClassWriter {
 public:
  explicit ClassWriter(const std::string& name, const std::string& super = "java/lang/Object",
                       const std::vector<std::string>& interfaces = {}, unsigned access = kPublic);

  std::size_t constant(Tag tag, const std::string& body);
  std::size_t utf8(const std::string& text);
  std::size_t class_ref(const std::string& name);
  std::size_t name_and_type(const std::string& name, const std::string& descriptor);
  std::string attribute(const std::string& name, const std::string& body);

  ClassWriter& field(const std::string& name, unsigned access = kPublic);
  ClassWriter& method(const std::string& name, unsigned access = kPublic, const std::string& descriptor = "()V",
                      const std::vector<std::string>& attributes = {});
  ClassWriter& add(const std::string& attribute);
  ClassWriter& version(unsigned major);

  std::string bytes() const;
  const std::string& name() const { return name_; }

 private:
  std::string name_, pool_, names_;
  std::size_t next_constant_ = 1;
  unsigned major_ = 52;
  std::vector<std::string> fields_, methods_, attributes_;
};

ClassWriter interface(const std::string& name, const std::vector<std::string>& extends = {});

using Files = std::vector<std::pair<std::string, std::string>>;  // names may repeat

// Every entry is deflated. Offsets count `prefix`.
std::string zip(const Files& files, const std::string& prefix = "");

// Each test runs in an empty folder of its own, so that messages name short paths.
class InFolder : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  static void write(const Files& files);
  static std::unique_ptr<ClassPath> open(const ClassPathOptions& options);  // throws if that fails
  static std::string error_of(const ClassPathOptions& options);
  static void run(const std::string& command);  // throws if it fails

 private:
  std::filesystem::path folder_, previous_;
};

}  // namespace jpta::test

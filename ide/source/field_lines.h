// Finds where fields are declared. A class file has lines only for code, so these come from the source.
#pragma once

#include <filesystem>
#include <string_view>

#include "ide/source/java_source.h"

namespace jpta::ide {

// From 1. For a field that the compiler made, the first line of its class; 0 if that is not found either.
// `class_name` is a binary name, such as "shop.Cart$Line".
int line_of_field(const java::Source& source, std::string_view class_name, std::string_view field);

// The same for files on disk. It keeps the last one that it read.
class FieldLines {
 public:
  int find(const std::filesystem::path& file, std::string_view class_name, std::string_view field);

 private:
  std::filesystem::path file_;
  java::Source source_;
};

}  // namespace jpta::ide

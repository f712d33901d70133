// A small program to ask about, compiled by javac, and selections in a form that is easy to compare.
//
// In selectors and messages, `{name}` stands for the number of the line that ends in `// name`.
#pragma once

#include <memory>
#include <string>

#include "classfile/class_path.h"
#include "query/selectors/selectors.h"

namespace jpta::test {

class Shop {
 public:
  explicit Shop(const std::string& javac_options = "-g");

  static std::string with_lines(std::string text);

  // For each method, its name and the marks of the lines on which the values arise, joins and casts seen through:
  // "pick: apple pear". A parameter is `arg0` or `this`. Errors give their message.
  std::string value(const std::string& selector);
  std::string site(const std::string& selector);  // the methods that have code there
  std::string members(const std::string& pattern);
  bool same_object(const std::string& a, const std::string& b);

  Selectors& selectors() { return *selectors_; }
  Hierarchy& hierarchy() { return *hierarchy_; }

 private:
  std::string describe(const MethodValues& local);

  std::unique_ptr<ClassPath> class_path_;
  std::unique_ptr<Hierarchy> hierarchy_;
  std::unique_ptr<Selectors> selectors_;
};

}  // namespace jpta::test

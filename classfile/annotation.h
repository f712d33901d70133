// A run-time visible annotation with the values that it was given (JVMS §4.7.16). Its texts belong to its class file.
// An element that was left at its default is absent; ClassFile::annotation_default has that value.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace jpta {

struct ElementValue {
  enum class Kind : std::uint8_t { kInteger, kOtherNumber, kString, kEnum, kClass, kAnnotation, kArray };
  Kind kind = Kind::kInteger;
  std::string_view name;     // of the element; empty inside an array
  std::string_view type;     // the enum's or the annotation's class; a class literal's type name, or "I" and so on
  std::string_view text;     // a string, or the name of an enum constant
  std::int32_t integer = 0;  // also a boolean, byte, char or short
  std::vector<ElementValue> parts;  // an array's values, or an annotation's elements
};

struct Annotation {
  std::string_view type;
  std::vector<ElementValue> elements;

  const ElementValue* find(std::string_view element) const;  // null if it is absent

  // An element's values of one kind, whether it has one value or an array.
  std::vector<std::string_view> classes(std::string_view element) const;
  std::vector<std::string_view> texts(std::string_view element) const;  // strings and enum constants
  std::vector<Annotation> nested(std::string_view element) const;
};

}  // namespace jpta

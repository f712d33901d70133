#include "classfile/annotation.h"

#include <algorithm>
#include <span>

#include "classfile/byte_reader.h"
#include "classfile/class_file.h"
#include "classfile/descriptor.h"

namespace jpta {
namespace {

using ValueKind = ElementValue::Kind;

// An annotation cannot contain itself, so a compiler's values nest only as deep as the annotation types do.
constexpr int kDeepestElementValue = 64;

// Each step returns whether what it read was well formed.
class AnnotationReader {
 public:
  AnnotationReader(const ClassFile& file, Attributes body) : file_(file), in_(body) {}

  std::size_t parameter_count() { return in_.u1(); }

  bool read(std::vector<Annotation>& annotations) {
    for (unsigned count = in_.u2(); count > 0; --count) {
      Annotation& annotation = annotations.emplace_back();
      if (!read_class(annotation.type) || !read_parts(annotation.elements, /*have_names=*/true, 0)) return false;
    }
    return in_.ok();
  }

  bool read(ElementValue& value, int depth) {
    const auto tag = static_cast<char>(in_.u1());
    if (std::string_view("BCISZDFJ").find(tag) != std::string_view::npos) return read_number(tag, value);
    switch (tag) {
      case 's':
        value.kind = ValueKind::kString;
        return read_text(value.text);
      case 'e':
        value.kind = ValueKind::kEnum;
        return read_class(value.type) && read_text(value.text);
      case 'c':
        value.kind = ValueKind::kClass;
        return read_class_literal(value.type);
      case '@':
        value.kind = ValueKind::kAnnotation;
        return read_class(value.type) && read_parts(value.parts, /*have_names=*/true, depth + 1);
      case '[':
        value.kind = ValueKind::kArray;
        return read_parts(value.parts, /*have_names=*/false, depth + 1);
      default:
        return false;
    }
  }

 private:
  bool read_parts(std::vector<ElementValue>& parts, bool have_names, int depth) {
    if (depth > kDeepestElementValue) return false;
    for (unsigned count = in_.u2(); count > 0; --count) {
      ElementValue& part = parts.emplace_back();
      if ((have_names && !read_text(part.name)) || !read(part, depth)) return false;
    }
    return in_.ok();
  }

  bool read_number(char tag, ElementValue& value) {
    const std::uint16_t index = in_.u2();
    const Tag expected = tag == 'D' ? Tag::kDouble : tag == 'F' ? Tag::kFloat : tag == 'J' ? Tag::kLong : Tag::kInteger;
    if (file_.tag(index) != expected) return false;
    value.kind = expected == Tag::kInteger ? ValueKind::kInteger : ValueKind::kOtherNumber;
    if (expected == Tag::kInteger) value.integer = file_.integer(index);
    return true;
  }

  bool read_text(std::string_view& text) {
    const std::uint16_t index = in_.u2();
    if (file_.tag(index) != Tag::kUtf8) return false;
    text = file_.text(index);
    return true;
  }

  bool read_class(std::string_view& name) {
    if (!read_text(name) || !is_field_descriptor(name) || name[0] != 'L') return false;
    name = type_name_of(name);
    return true;
  }

  bool read_class_literal(std::string_view& name) {
    if (!read_text(name) || (name != "V" && !is_field_descriptor(name))) return false;
    if (name[0] == 'L') name = type_name_of(name);
    return true;
  }

  const ClassFile& file_;
  ByteReader in_;
};

std::span<const ElementValue> values_in(const ElementValue* element) {
  if (element == nullptr) return {};
  return element->kind == ValueKind::kArray ? std::span<const ElementValue>(element->parts) : std::span(element, 1);
}

}  // namespace

const ElementValue* Annotation::find(std::string_view element) const {
  const auto found = std::ranges::find(elements, element, &ElementValue::name);
  return found == elements.end() ? nullptr : &*found;
}

std::vector<std::string_view> Annotation::classes(std::string_view element) const {
  std::vector<std::string_view> names;
  for (const ElementValue& value : values_in(find(element))) {
    if (value.kind == ValueKind::kClass) names.push_back(value.type);
  }
  return names;
}

std::vector<std::string_view> Annotation::texts(std::string_view element) const {
  std::vector<std::string_view> found;
  for (const ElementValue& value : values_in(find(element))) {
    if (value.kind == ValueKind::kString || value.kind == ValueKind::kEnum) found.push_back(value.text);
  }
  return found;
}

std::vector<Annotation> Annotation::nested(std::string_view element) const {
  std::vector<Annotation> found;
  for (const ElementValue& value : values_in(find(element))) {
    if (value.kind == ValueKind::kAnnotation) found.push_back({value.type, value.parts});
  }
  return found;
}

std::vector<Annotation> ClassFile::annotation_values(Attributes of) const {
  std::vector<Annotation> all;
  if (!AnnotationReader(*this, attribute(of, "RuntimeVisibleAnnotations").value_or(Attributes{})).read(all)) return {};
  return all;
}

std::vector<std::vector<Annotation>> ClassFile::parameter_annotations(const Member& method) const {
  AnnotationReader reader(*this,
                          attribute(method.attributes, "RuntimeVisibleParameterAnnotations").value_or(Attributes{}));
  const std::size_t listed = reader.parameter_count();
  const std::size_t declared =
      is_method_descriptor(method.descriptor) ? split_descriptor(method.descriptor).parameters.size() : 0;
  if (listed == 0 || listed > declared) return {};
  std::vector<std::vector<Annotation>> all(declared);
  // The table leaves out what the compiler puts first: an enum's name and ordinal, or the enclosing instance (§4.7.18).
  for (std::vector<Annotation>& of_parameter : std::span(all).last(listed)) {
    if (!reader.read(of_parameter)) return {};
  }
  return all;
}

std::optional<ElementValue> ClassFile::annotation_default(const Member& element) const {
  ElementValue value{.name = element.name};
  AnnotationReader reader(*this, attribute(element.attributes, "AnnotationDefault").value_or(Attributes{}));
  if (!reader.read(value, 0)) return std::nullopt;
  return value;
}

}  // namespace jpta

// Fields and methods by name. Summaries outlive the classes that they were made from, so they cannot point at those.
//
// Invariant: names are ordered by their text alone, so no result depends on which were interned first.
#pragma once

#include <compare>
#include <cstddef>
#include <mutex>
#include <set>
#include <string>
#include <string_view>

#include "classfile/descriptor.h"

namespace jpta::flow {

struct NameText {
  std::size_t hash;  // first, to settle comparisons quickly
  std::string owner, name, descriptor;

  auto operator<=>(const NameText&) const = default;
};

class Name {
 public:
  Name() = default;
  explicit Name(const NameText* text) : text_(text) {}

  const NameText* operator->() const { return text_; }
  bool holds_references() const { return is_reference(text_->descriptor); }
  // An array's elements or a builder's text: many locations under one name, which no class declares.
  bool is_contents() const { return text_->owner.empty(); }

  bool operator==(const Name&) const = default;
  std::strong_ordering operator<=>(const Name& other) const {
    if (text_ == other.text_) return std::strong_ordering::equal;
    if (text_ == nullptr || other.text_ == nullptr) return (text_ != nullptr) <=> (other.text_ != nullptr);
    return *text_ <=> *other.text_;
  }
  template <typename H>
  friend H AbslHashValue(H hash, Name name) {
    return H::combine(std::move(hash), name.text_);
  }

 private:
  const NameText* text_ = nullptr;
};

// For any thread.
class Names {
 public:
  Name intern(std::string_view owner, std::string_view name, std::string_view descriptor) {
    const std::hash<std::string_view> hash;
    NameText text{hash(owner) * 31 + hash(name), std::string(owner), std::string(name), std::string(descriptor)};
    const std::lock_guard lock(mutex_);
    return Name(&*texts_.insert(std::move(text)).first);
  }

 private:
  std::mutex mutex_;
  std::set<NameText> texts_;
};

}  // namespace jpta::flow

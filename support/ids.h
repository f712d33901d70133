// Dense 32-bit ids. Each kind is its own enum, so that a mix-up is a compile error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace jpta {

template <typename T>
concept Id = std::is_enum_v<T> && std::is_same_v<std::underlying_type_t<T>, std::uint32_t>;

template <Id I>
constexpr std::uint32_t index_of(I id) {
  return static_cast<std::uint32_t>(id);
}

template <Id I>
constexpr I id_at(std::size_t index) {
  return static_cast<I>(static_cast<std::uint32_t>(index));
}

// The absent id of every kind: `NodeId result = kNone;`.
struct None {
  template <Id I>
  constexpr operator I() const {  // NOLINT(google-explicit-constructor)
    return static_cast<I>(UINT32_MAX);
  }
  template <Id I>
  friend constexpr bool operator==(I id, None /*none*/) {
    return index_of(id) == UINT32_MAX;
  }
};
inline constexpr None kNone{};

// The ids in [first, last), for range-based loops.
template <Id I>
struct IdRange {
  struct Iterator {
    std::uint32_t index;
    I operator*() const { return id_at<I>(index); }
    Iterator& operator++() {
      ++index;
      return *this;
    }
    bool operator==(const Iterator&) const = default;
  };
  std::uint32_t first = 0;
  std::uint32_t last = 0;

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  std::size_t size() const { return last - first; }
};

// A vector that only one kind of id can index.
template <Id I, typename T>
class IdVector {
 public:
  IdVector() = default;
  explicit IdVector(std::size_t size, const T& value = T()) : items_(size, value) {}

  decltype(auto) operator[](I id) { return items_[index_of(id)]; }
  decltype(auto) operator[](I id) const { return items_[index_of(id)]; }
  I add(T item) {
    items_.push_back(std::move(item));
    return id_at<I>(items_.size() - 1);
  }
  void resize(std::size_t size, const T& value = T()) { items_.resize(size, value); }
  void reserve(std::size_t size) { items_.reserve(size); }

  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  IdRange<I> ids() const { return {0, static_cast<std::uint32_t>(items_.size())}; }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<T> items_;
};

// Two ids as one key of a hash table.
template <Id A, Id B>
constexpr std::uint64_t pair_key(A a, B b) {
  return std::uint64_t{index_of(a)} << 32 | index_of(b);
}

}  // namespace jpta

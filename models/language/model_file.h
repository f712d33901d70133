// The outline of one model file. A line that starts in the first column opens a block, and the indented lines below it
// are its body:
//
//   class Logger                     the head names the owners
//     info warn: print(args)         a row: members, a colon and a script
//
// Reading a file only finds its blocks, which is all that most runs need of a library's models. docs/models.md has
// the format.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "models/language/effects.h"
#include "models/language/row.h"

namespace jpta {

inline constexpr int kModelFormatVersion = 1;

struct ModelBlock {
  enum class Kind : std::uint8_t { kClass, kFamily, kBootstrap, kGroup, kCollections, kHolders };
  Kind kind;
  std::string_view head, body;
  RowSource source;
};

struct WrittenRow {
  std::vector<std::string_view> names;
  CallEffects effects;
  std::string_view text;    // after the colon
  bool has_script = false;  // whether there is a colon
};

std::vector<WrittenRow> rows_in(const ModelBlock& block);  // throws ModelError

class ModelFile {
 public:
  // Lines end in '\n'. The file refers to `text`.
  ModelFile(std::string name, std::string_view text, bool is_users)
      : name_(std::move(name)), text_(text), is_users_(is_users) {}
  ModelFile(const ModelFile&) = delete;
  ModelFile& operator=(const ModelFile&) = delete;

  void read();  // throws ModelError

  const std::string& name() const { return name_; }
  bool is_users() const { return is_users_; }
  std::string place_of(const char* at) const;  // "name:line"

  const std::deque<LibraryModel>& libraries() const { return libraries_; }
  const std::vector<ModelBlock>& blocks() const { return blocks_; }
  const std::map<std::string, Row, std::less<>>& macros() const { return macros_; }

  // Whether the file's imports let it name that class without its package.
  bool imports(std::string_view class_name) const;
  // The classes that the imports may mean by a name with no package, in order.
  std::vector<std::string> imported_as(std::string_view short_name) const;

 private:
  struct Import {
    std::string package, only;  // `only` is a class, or empty for all
    bool offers(std::string_view short_name) const;
  };

  void read_version(std::string_view block);
  void read_block(std::string_view block);
  void read_library(std::string_view keyword, std::string_view rest);
  void read_imports(std::string_view names);
  void read_macro(std::string_view text, bool is_default);
  void check_library_has_packages() const;
  RowSource source(bool always = false) const;

  std::string name_;
  std::string_view text_, library_line_;
  bool is_users_;
  std::vector<Import> imports_;
  std::deque<LibraryModel> libraries_;
  std::vector<ModelBlock> blocks_;
  std::map<std::string, Row, std::less<>> macros_;
};

// The JDK's packages whose classes every script may name without an import.
inline constexpr std::string_view kImplicitPackages[] = {
    "java/lang",        "java/util",     "java/util/function",         "java/util/concurrent",
    "java/util/stream", "java/io",       "java/lang/reflect",          "java/lang/invoke",
    "java/lang/ref",    "java/security", "java/util/concurrent/atomic"};

}  // namespace jpta

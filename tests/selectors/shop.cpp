#include "tests/selectors/shop.h"

#include <fmt/format.h>

#include <cstdlib>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>

namespace jpta::test {
namespace {

namespace fs = std::filesystem;

constexpr const char* kShop = R"(package shop;
import java.util.*;
import java.util.function.*;

public class Shop {
  static Object sign;
  Shop next;
  int size;

  static Object pick(boolean sweet) {
    Object item = new Object(); // apple
    List<Object> cart = new ArrayList<>(); // cart
    cart.add(item); // add
    if (sweet) {
      item = new Object(); // pear
    }
    int count = cart.size(); // joined
    Object none = null;

    return item; // picked
  }

  void stock(int count, String name) {}
  void stock(Map.Entry<String, Object> name, long[]... rows) {}

  void serve(Object guest) { // heading
    Object previous = null;
    for (int i = 0; i < 3; i++) {
      Object ticket = new Object(); // ticket
      Shop same = (Shop) ticket; // same
      sign = previous; // compare
      previous = ticket;
      Object unused = new Object(); // unused
    }
  }

  Supplier<Object> later(Object gift) {
    return () -> { // lambda
      Object box = new Object(); // box
      Supplier<Object> inner = () -> {
        Object bow = new Object(); // bow
        return bow;
      };
      return gift; // gift
    };
  }

  Runnable captures(Object note) {
    return new Runnable() {
      public void run() {
        sign = note; // note
      }
    };
  }

  native Object scan();

  static class Till extends Shop implements Supplier<String> {
    Object[] drawer;
    public String get() {
      String receipt = new String(); // receipt
      return receipt;
    }
  }
}

class Clerk {
  Clerk() {
    Object badge = new Object(); // badge
  }
}
)";

const std::map<int, std::string>& marks() {
  static const auto kMarks = [] {
    std::map<int, std::string> found;
    std::istringstream lines(kShop);
    int number = 1;
    for (std::string line; std::getline(lines, line); ++number) {
      if (line.find("// ") != std::string::npos) found[number] = line.substr(line.find("// ") + 3);
    }
    return found;
  }();
  return kMarks;
}

std::shared_ptr<const fs::path> compile(const std::string& options) {
  std::string name = (fs::temp_directory_path() / "jpta-selectors-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  std::shared_ptr<const fs::path> folder(new fs::path(name), [](const fs::path* path) {
    fs::remove_all(*path);
    delete path;
  });
  const std::map<std::string, std::string> sources = {
      {"shop/Shop.java", kShop},
      {"shop/Item.java", "package shop; class Item { Object tag; }"},
      {"shop/back/Item.java", "package shop.back; class Item { Object tag; }"},
      {"shop/back/Misc.java", "package shop.back; class Crate { void open(Object lid) {} }"},
  };
  std::string command = fmt::format("cd '{}' && javac -J-XX:TieredStopAtLevel=1 {} -d classes", name, options);
  fs::create_directories(*folder / "shop/back");
  for (const auto& [path, text] : sources) {
    std::ofstream(*folder / path) << text;
    command += " " + path;
  }
  if (std::system(command.c_str()) != 0) throw std::runtime_error("failed: " + command);
  return folder;
}

}  // namespace

Shop::Shop(const std::string& javac_options) {
  static std::map<std::string, std::shared_ptr<const fs::path>> compiled;
  if (!compiled.contains(javac_options)) compiled[javac_options] = compile(javac_options);
  auto opened = ClassPath::open({.inputs = {*compiled[javac_options] / "classes"}});
  if (!opened) throw std::runtime_error(opened.error().message);
  class_path_ = std::move(*opened);
  hierarchy_ = std::make_unique<Hierarchy>(*class_path_);
  selectors_ = std::make_unique<Selectors>(*hierarchy_);
}

std::string Shop::with_lines(std::string text) {
  for (const auto& [line, mark] : marks()) {
    const std::string place = "{" + mark + "}";
    while (text.find(place) != std::string::npos) text.replace(text.find(place), place.size(), std::to_string(line));
  }
  return text;
}

std::string Shop::describe(const MethodValues& local) {
  const Body body = *lower(*local.method);
  std::set<ValueId> values(local.values.begin(), local.values.end());
  std::set<std::string> origins;
  for (std::size_t known = 0; known != values.size();) {
    known = values.size();
    for (const Statement& statement : body.statements) {
      if (!values.contains(statement.result)) continue;
      if (statement.op == Op::kCopy || statement.op == Op::kCast) {
        values.insert(statement.source);
      } else {
        const int line = selectors_->line_at(*local.method, statement.offset);
        origins.insert(marks().contains(line) ? marks().at(line) : "unmarked");
      }
    }
  }
  const int first = local.method->is(kStatic) ? 0 : 1;
  for (int i = 0; i < std::ssize(body.parameters); ++i) {
    if (values.contains(body.parameters[i])) origins.insert(i < first ? "this" : fmt::format("arg{}", i - first));
  }
  if (local.is_result) origins.insert("result");
  const std::string_view name = local.method->name;
  return fmt::format("{}: {}", name.starts_with("lambda$") ? "lambda" : name, fmt::join(origins, " "));
}

std::string Shop::value(const std::string& selector) {
  const Expected<ValueSelection> selection = selectors_->value(with_lines(selector));
  if (!selection) return selection.error().message;
  std::vector<std::string> parts;
  if (selection->field != nullptr) parts.push_back(selectors_->spell(*selection->field));
  for (const MethodValues& local : selection->locals) parts.push_back(describe(local));
  std::string text = fmt::format("{}", fmt::join(parts, ", "));
  for (const std::string& step : selection->path) text += " -> " + step;
  return text;
}

std::string Shop::site(const std::string& selector) {
  const auto ranges = selectors_->site(with_lines(selector));
  if (!ranges) return ranges.error().message;
  std::set<std::string_view> names;
  for (const CodeRange& range : *ranges) names.insert(range.method->name.substr(0, range.method->name.find('$')));
  return fmt::format("{}", fmt::join(names, " "));
}

std::string Shop::members(const std::string& pattern) {
  const auto found = selectors_->members(pattern);
  if (!found) return found.error().message;
  std::vector<std::string> names;
  for (const Method* method : found->methods) names.push_back(selectors_->spell(*method));
  for (const Field* field : found->fields) names.push_back(selectors_->spell(*field));
  return fmt::format("{}", fmt::join(names, " "));
}

bool Shop::same_object(const std::string& a, const std::string& b) {
  const auto first = (*selectors_->value(with_lines(a))).identity;
  return first && first == (*selectors_->value(with_lines(b))).identity;
}

}  // namespace jpta::test

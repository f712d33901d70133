#include "models/platform/services.h"

#include <fmt/core.h>

#include <algorithm>

#include "classfile/descriptor.h"
#include "classfile/text_files.h"
#include "models/language/names.h"
#include "models/toolkit/toolkit.h"

namespace jpta {
namespace {

// Packages whose code looks up the services of another package.
constexpr std::pair<std::string_view, std::string_view> kAlsoLookedUpBy[] = {
    {"javax/xml/parsers", "javax/xml/transform javax/xml/xpath javax/xml/validation org/xml/sax/helpers"},
    {"org/xml/sax", "javax/xml/transform javax/xml/validation org/xml/sax/helpers"},
    {"org/w3c/dom", "org/w3c/dom/bootstrap"},
    {"java/sql", "javax/sql/rowset"},
    {"java/security", "javax/crypto javax/net/ssl java/security/cert"},
    {"java/nio/charset/spi", "java/lang"},
    {"java/nio/file/spi", "java/nio/channels"},
    {"javax/annotation/processing", "javax/tools com/sun/tools/javac"},
    {"com/sun/source/util", "javax/tools com/sun/tools/javac"},
};

// Service files that are not named after a class.
constexpr std::string_view kLegacyServices[] = {"org/xml/sax/driver", "org/w3c/dom/DOMImplementationSourceList"};

// The JDK makes a subclass of these when a property or an argument names it.
constexpr std::string_view kMadeByName[] = {
    "javax/xml/transform/TransformerFactory",
    "javax/xml/parsers/DocumentBuilderFactory",
    "javax/xml/parsers/SAXParserFactory",
    "javax/xml/xpath/XPathFactory",
    "javax/xml/stream/XMLInputFactory",
    "javax/xml/stream/XMLOutputFactory",
    "javax/xml/stream/XMLEventFactory",
    "javax/xml/validation/SchemaFactory",
    "javax/xml/datatype/DatatypeFactory",
    "org/xml/sax/XMLReader",
    "org/xml/sax/Parser",
    "org/w3c/dom/DOMImplementationSource",
    "java/sql/Driver",
    "javax/sql/rowset/RowSetFactory",
    "java/util/logging/LogManager",
    "java/util/logging/Handler",
    "java/util/logging/Formatter",
    "java/util/logging/Filter",
    "java/util/prefs/PreferencesFactory",
    "java/nio/channels/spi/SelectorProvider",
    "javax/naming/spi/InitialContextFactory",
    "javax/naming/spi/ObjectFactory",
    "javax/security/auth/spi/LoginModule",
    "javax/swing/LookAndFeel",
};

const Method* provider_method(const Class& type) {
  auto found = std::ranges::find_if(type.methods, [](const Method& method) {
    return method.name == "provider" && method.is(kStatic) && method.is(kPublic) &&
           method.descriptor.starts_with("()L");
  });
  return found == type.methods.end() ? nullptr : &*found;
}

}  // namespace

NodeId Services::load(const Cursor& at, NodeId service, bool names_loader) {
  if (service == kNone) return kNone;
  Cursor lazily = at;
  lazily.thrown = kit_.stubs.failures();  // arrives wrapped in a ServiceConfigurationError
  lazily.in_loop = true;
  lazily.role = CallInfo::Role::kLookup;
  lazily.cast = {};
  return loads_.emplace_back(Load{lazily, service, kit_.builder.node(at), names_loader}).providers;
}

NodeId Services::charsets() {
  if (charsets_ == kNone) charsets_ = kit_.builder.global();
  return charsets_;
}

bool Services::on_settled() {
  if (!std::exchange(has_read_lists_, true)) {
    const ClassPath& class_path = kit_.hierarchy.class_path();
    listed_ = class_path.services();
    for (const ModuleProvides& entry : listed_) {
      bool is_legacy = std::ranges::find(kLegacyServices, entry.service) != std::end(kLegacyServices);
      if (!is_legacy && class_path.origin_of(entry.service) != Origin::kJdk) continue;
      for (std::string_view provider : entry.providers) waiting_.push_back({entry.service, provider});
    }
  }
  if (!loads_.empty()) note_own_loaders();
  for (std::size_t index = 0; index < loads_.size(); ++index) resolve(loads_[index]);  // NOLINT: it may grow
  settle_jdk_lookups();
  return false;
}

// A loader that the program makes can find providers that are not on the class path.
void Services::note_own_loaders() {
  for (; !has_own_loader_ && seen_types_ < kit_.types.size(); ++seen_types_) {
    const RuntimeType& type = kit_.types[id_at<TypeId>(seen_types_)];
    if (type.klass == nullptr || type.kind == RuntimeType::Kind::kUnseen) continue;
    has_own_loader_ = type.name == "java/net/URLClassLoader" || type.name == "java/lang/ModuleLayer$Controller" ||
                      type.name == "java/lang/module/ModuleFinder" ||
                      (type.klass->origin != Origin::kJdk && inherits(*type.klass, "java/lang/ClassLoader"));
  }
}

void Services::resolve(Load& load) {
  Symbols classes = kit_.constants.classes(load.service);
  for (const Symbol& symbol : classes.known) {
    if (!is_array(symbol.text)) add_service(load, symbol.text);
  }
  if (!classes.is_complete()) {
    add_service(load, kObject);
    for (const ModuleProvides& entry : listed_) add_service(load, entry.service);
  }
  if (load.names_loader && has_own_loader_ && !load.done.empty()) {
    load.names_loader = false;
    kit_.gaps.call(load.at, GapInfo::Kind::kReflection,
                   "a class loader of the program's own may find other service providers", "Ljava/lang/Object;", {},
                   load.providers);
  }
}

void Services::add_service(Load& load, std::string_view service) {
  if (!load.done.insert(service).second) return;
  for (const ModuleProvides& entry : listed_) {
    if (entry.service != service) continue;
    for (std::string_view provider : entry.providers) {
      kit_.builder.assign(load.at, provide(load.at, provider), load.providers, kit_.types.instances_of(service));
    }
  }
  add_unlisted(load, service);
}

// The JDK's own providers, and those that a library's users bring.
void Services::add_unlisted(const Load& load, std::string_view service) {
  const ClassPath& class_path = kit_.hierarchy.class_path();
  if (kit_.builder.options.roots.library) {
    kit_.builder.assign(load.at, kit_.callers.made(service), load.providers);
  }
  if (class_path.origin_of(service) != Origin::kJdk) return;
  std::vector<ModuleProvides> own = class_path.jdk_services();
  if (service == kObject || std::ranges::find(own, service, &ModuleProvides::service) != own.end()) {
    kit_.builder.assign(load.at, made_by_jdk(kit_, service), load.providers);
  }
}

// `provider()` counts only in a named module, and the same jar may be run as one or not.
NodeId Services::provide(const Cursor& at, std::string_view provider) {
  NodeId made = kit_.builder.node(at);
  const Class* type = kit_.hierarchy.find(provider);
  if (type == nullptr) {
    kit_.gaps.missing(at, {provider, "<init>", "()Ljava/lang/Object;"}, provider, {}, made);
    return made;
  }
  if (const Method* factory = provider_method(*type)) kit_.builder.call_method(at, *factory, {}, made);
  const Method* constructor = type->declared_method("<init>", "()V");
  if (constructor != nullptr && constructor->is(kPublic) && is_concrete(*type)) {
    kit_.builder.assign(at, kit_.builder.construct(at, *constructor, {}, ObjectInfo::Kind::kModel), made);
  }
  return made;
}

void Services::settle_jdk_lookups() {
  const std::vector<const Method*>& methods = kit_.builder.legend().modelled_methods;
  for (; seen_methods_ < methods.size(); ++seen_methods_) {
    const Class& owner = *methods[seen_methods_]->owner;
    if (owner.origin == Origin::kJdk && kit_.catalog.is_summarised(owner)) packages_.insert(package_of(owner.name));
  }
  if (std::ranges::any_of(kMadeByName, [&](std::string_view type) { return is_looked_up(type); })) {
    note_named_factories();
  }
  for (const Waiting& waiting : std::exchange(waiting_, {})) {
    if (is_looked_up(waiting.service)) {
      give_to_jdk(waiting);
    } else {
      waiting_.push_back(waiting);
    }
  }
}

void Services::note_named_factories() {
  const std::vector<Constants::Literal>& literals = kit_.constants.literals();
  for (; seen_literals_ < literals.size(); ++seen_literals_) {
    std::string name = internal_name(literals[seen_literals_].text);
    if (kit_.hierarchy.class_path().origin_of(name).value_or(Origin::kJdk) == Origin::kJdk) continue;
    const Class* type = kit_.hierarchy.find(kit_.builder.intern(std::move(name)));
    for (std::string_view factory : kMadeByName) {
      if (type != nullptr && inherits(*type, factory)) waiting_.push_back({factory, type->name});
    }
  }
}

bool Services::is_looked_up(std::string_view service) const {
  std::string_view package = package_of(service);
  if (packages_.contains(package) || (package.ends_with("/spi") && packages_.contains(package_of(package))))
    return true;
  auto is_in_scope = [&](std::string_view user) { return packages_.contains(user); };
  return std::ranges::any_of(kAlsoLookedUpBy, [&](const auto& row) {
    return row.first == package && std::ranges::any_of(listed_names(row.second), is_in_scope);
  });
}

void Services::give_to_jdk(const Waiting& waiting) {
  if (!given_.insert(waiting.provider).second) return;
  const Class* type = kit_.hierarchy.find(waiting.provider);
  Cursor at = platform_cursor(kit_, {type != nullptr ? type->declared_method("<init>", "()V") : nullptr},
                              CallInfo::Role::kLookup);
  NodeId provider = provide(at, waiting.provider);
  kit_.stubs.hand(at, StubGroup::kGeneral, provider);
  const Class* service = kit_.hierarchy.find(waiting.service);
  if (service != nullptr && stub_group_of(*service) == StubGroup::kFiles)
    kit_.stubs.hand(at, StubGroup::kFiles, provider);
  if (waiting.service == "java/nio/charset/spi/CharsetProvider") {
    kit_.builder.assign(at, kit_.stubs.results(StubGroup::kGeneral, "java/nio/charset/Charset"), charsets());
  }
}

}  // namespace jpta

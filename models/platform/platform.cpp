// The rows of the platform, and the intrinsics through which they reach the models in this folder.
#include "models/platform/platform.h"

#include <algorithm>

namespace jpta {
namespace {

constexpr RowText kPlatform[] = {
    // A loader is a container of its providers.
    {"ServiceLoader", "load*", "return holding(fresh, providers(@Class, @ClassLoader | @ModuleLayer))"},
    {"ServiceLoader", "iterator findFirst", "throw made<Error>; return holding(view, this.elem)"},
    {"ServiceLoader", "stream", "return holding(fresh, holding(new<ServiceLoader$ProviderImpl>, this.elem))"},
    {"ServiceLoader", "reload toString", "return made"},
    {"ServiceLoader$ProviderImpl", "get", "throw made<Error>; return this.elem"},
    {"ServiceLoader$ProviderImpl", "type hashCode equals", "return made"},
    {"java/nio/charset/Charset", "forName", "value; return provided_charsets"},

    {"ResourceBundle", "getBundle", "b = bundles(a0, @ResourceBundle$Control); b.value = b; return b"},
    {"ResourceBundle", "<init>", "hand(this); this.value = kept<ResourceBundle>"},  // it may set `parent` itself
    {"ListResourceBundle PropertyResourceBundle", "<init>", "hand<PrintStream>(a0)"},
    {"ResourceBundle", "setParent", "this.value = a0 | a0.value; hand(a0)"},
    {"ResourceBundle", "getObject getString getStringArray",
     "b = this | this.value; return b.ResourceBundle::handleGetObject(a0)"},
    {"ListResourceBundle", "handleGetObject", "return this.ListResourceBundle::getContents()[][]"},
    {"PropertyResourceBundle", "handleGetObject", "return made<String>"},
    {"PropertyResourceBundle", "getKeys handleKeySet", "return holding(fresh, made<String>)"},

    {"ObjectInputStream ObjectInput", "readObject readUnshared", "deserialize(this)"},
    {"ObjectInputStream$GetField", "get(Ljava/lang/String;Ljava/lang/Object;", "deserialize(none); return a1"},
    {"ObjectOutputStream ObjectOutput", "writeObject writeUnshared", "serialize(this, a0)"},
    {"ObjectOutputStream$PutField", "put(Ljava/lang/String;Ljava/lang/Object;", "serialize(none, a1)"},
    {"ObjectInputStream ObjectOutputStream", "defaultReadObject defaultWriteObject", ""},
    {"ObjectInputStream ObjectOutputStream", "resolveObject replaceObject", "substitute(a0)"},

    // These make and call whatever their input names.
    {"java/beans/XMLDecoder", "readObject", "reflective"},
    {"java/beans/XMLEncoder", "writeObject", "reflective"},
    {"java/beans/Beans", "instantiate", "reflective"},
    {"java/beans/EventHandler", "create", "reflective"},
    {"java/beans/Statement java/beans/Expression", "<init> execute getValue", "reflective"},
    {"java/rmi/MarshalledObject", "get", "reflective"},
    {"javax/crypto/SealedObject SignedObject", "getObject", "reflective"},
};

NodeId providers(Expansion& e, const IntrinsicCall& call) {
  return e.builder.platform.services.load(e.at, call.operand(0), call.operand(1) != kNone);
}

NodeId provided_charsets(Expansion& e, const IntrinsicCall& /*call*/) { return e.builder.platform.services.charsets(); }

NodeId bundles(Expansion& e, const IntrinsicCall& call) {
  NodeId control = call.operand(1);
  NodeId found = e.builder.platform.bundles.find(e.at, call.operand(0), control != kNone);
  if (control != kNone) {
    e.builder.summaries.hand(e.at, Area::kGeneral, control);
    e.builder.summaries.hand(e.at, Area::kGeneral, call.operand(0));
    e.builder.draft.assign(e.at, e.builder.summaries.results(Area::kGeneral, e.returned_type()), found);
  }
  return found;
}

// Code outside the graph calls every method of a stream that it is handed, on paper. The JDK does not read or write
// objects that way, and unseen code has its own gap.
bool is_called_back(const Expansion& e) { return e.at.site.method == nullptr; }

NodeId deserialize(Expansion& e, const IntrinsicCall& call) {
  if (!is_called_back(e)) e.builder.platform.reading.read(e.at, call.operand(0), e.call.result);
  return kNone;
}

NodeId serialize(Expansion& e, const IntrinsicCall& call) {
  if (!is_called_back(e)) e.builder.platform.writing.write(e.at, call.operand(0), call.operand(1));
  return kNone;
}

// The streams' own hooks return their argument. Only an override that calls them needs to be told.
NodeId substitute(Expansion& e, const IntrinsicCall& call) {
  if (!is_called_back(e)) e.builder.draft.assign(e.at, call.operand(0), e.call.result);
  return kNone;
}

NodeId container(Expansion& e, const IntrinsicCall& /*call*/) {
  e.builder.platform.container.enter(e.at, e.descriptor.result, e.call.arguments, e.call.result);
  return kNone;
}

constexpr std::pair<std::string_view, Intrinsic> kPlatformIntrinsics[] = {
    {"bundles", bundles},       {"container", container}, {"deserialize", deserialize},
    {"providers", providers},   {"serialize", serialize}, {"provided_charsets", provided_charsets},
    {"substitute", substitute},
};

// The classes through which a program starts Spring's container, and the HTTP clients, which reflect on as much.
bool is_framework_entrance(std::string_view name) {
  if (!name.starts_with("org/springframework/")) return false;
  constexpr std::string_view kEndings[] = {"ApplicationContext",
                                           "/SpringApplication",
                                           "/SpringApplicationBuilder",
                                           "/SpringBootServletInitializer",
                                           "BeanFactory",
                                           "BeanDefinitionReader",
                                           "/RestTemplate",
                                           "HttpAccessor",
                                           "/DefaultResourceLoader",
                                           "/RestClient",
                                           "/WebClient"};
  return std::ranges::any_of(kEndings, [&](std::string_view ending) { return name.ends_with(ending); });
}

}  // namespace

std::span<const RowText> platform_rows() { return kPlatform; }

Intrinsic find_platform_intrinsic(std::string_view name) {
  for (auto [known, intrinsic] : kPlatformIntrinsics) {
    if (known == name) return intrinsic;
  }
  return nullptr;
}

const Row* library_row(const Method& method) {
  static const Row kContainer("safe; container");
  const Class& owner = *method.owner;
  return owner.origin == Origin::kLibrary && method.has_code() && is_framework_entrance(owner.name) ? &kContainer
                                                                                                    : nullptr;
}

void add_platform_roots(Builder& builder) {
  Platform& platform = builder.platform;
  platform.container.add_roots();
  builder.constants.add_rule([&platform] {
    platform.services.settle();
    platform.bundles.settle();
    platform.writing.settle();
    platform.reading.settle();
    platform.container.settle();
  });
}

}  // namespace jpta

#pragma once

#include <algorithm>

#include "models/language/catalog.h"

namespace jpta {

// The classes through which a program starts Spring's container, and the HTTP clients, which reflect on as much.
inline bool is_framework_entrance(std::string_view name) {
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

inline const Row* library_row(const Method& method) {
  static const Row kContainer("safe; container");
  const Class& owner = *method.owner;
  return owner.origin == Origin::kLibrary && method.has_code() && is_framework_entrance(owner.name) ? &kContainer
                                                                                                    : nullptr;
}

}  // namespace jpta

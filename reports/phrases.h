// The English of the text format: one phrase for each part of a result, with no layout.
//
// Names are passed through as they are; the page that prints a phrase escapes it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "query/results.h"

namespace jpta::reports {

// "1 object", "1,200 objects". The plural is the singular and an "s" unless it is given.
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

std::string describe(const api::Object& object);        // "new shop.Apple"
std::string describe(const api::Step& step);            // "passed to Cart.add as item"
std::string describe(const api::Gap& gap);              // "native: Shop.scan is native"
std::string_view describe(api::Cast::Verdict verdict);  // "may fail"

// "Cart.add" for "shop.Cart.add(I)V". Packages are told by Java's convention, so other names stay whole.
std::string unqualified(std::string_view name);

std::string short_method(const api::Place& place);   // "Shop.main"
std::string full_method(const api::Place& place);    // "shop.Shop.main([Ljava/lang/String;)V", a selector
std::string file_and_line(const api::Place& place);  // "Shop.java:12", or as much as is known

}  // namespace jpta::reports

// Where the program starts: the launcher's call of `main`, or the calls of code that jpta does not have.
#pragma once

namespace jpta {

struct Builder;

void add_roots(Builder& builder);
// Library mode has all application code in scope. What nothing calls is taken to be called from outside.
void add_uncalled_methods(Builder& builder);

}  // namespace jpta

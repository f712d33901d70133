# Builds under clang's sanitizers. `./dev sanitize` and `./dev fuzz` share the one with address,undefined.
set(JPTA_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize: address,undefined or thread")
option(JPTA_FUZZ "Link the targets in tests/fuzz with libFuzzer; needs clang and JPTA_TESTS" OFF)

if(JPTA_SANITIZE)
  # The library's assertions catch an index that is past a vector's size but within its capacity.
  add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS
                      -fsanitize=${JPTA_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${JPTA_SANITIZE})
endif()

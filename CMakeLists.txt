cmake_minimum_required(VERSION 3.22)
project(jpta VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(JPTA_TESTS "Build the tests" OFF)
option(JPTA_BENCHMARKS "Build the benchmark driver and kernels" OFF)
option(JPTA_WERROR "Treat warnings as errors" OFF)

# Most of a file's compile time goes into the headers of Abseil and the standard library. Compiling files in batches
# pays that once for each batch; the names in a folder's unnamed namespaces must then differ.
option(JPTA_UNITY "Compile several files at a time, for a faster first build" ON)
set(CMAKE_UNITY_BUILD ${JPTA_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
if(JPTA_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-subobject-linkage)  # it takes the sources of a batch for headers
endif()

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${JPTA_WERROR}>:-Werror>)

# GCC 12's optimiser reports these inside std::string and absl::InlinedVector, for code that is right.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()

include(cmake/sanitizers.cmake)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)
find_package(tomlplusplus REQUIRED)

# One library a folder, from every source file in it. A folder links only to those above it.
function(jpta_library folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  add_library(jpta_${folder} STATIC ${sources})
  target_include_directories(jpta_${folder} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(jpta_${folder} PUBLIC ${ARGN})
endfunction()

pkg_check_modules(JPTA_DEFLATE REQUIRED IMPORTED_TARGET libdeflate)

jpta_library(support fmt::fmt absl::flat_hash_map absl::flat_hash_set absl::inlined_vector Threads::Threads)
jpta_library(classfile jpta_support PkgConfig::JPTA_DEFLATE)
jpta_library(project jpta_support pugixml::pugixml tomlplusplus::tomlplusplus)
jpta_library(pag jpta_classfile $<BUILD_INTERFACE:Boost::headers>)
jpta_library(models jpta_pag)
include(cmake/models.cmake)
target_sources(jpta_models PRIVATE ${jpta_model_texts})
jpta_library(baseline jpta_pag)
jpta_library(cfl jpta_pag)
jpta_library(flow jpta_cfl jpta_models)
jpta_library(query jpta_baseline jpta_flow)
jpta_library(reports jpta_query)
add_subdirectory(ide)
add_subdirectory(cli)

include(cmake/install.cmake)
include(cmake/deb.cmake)

if(JPTA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(JPTA_BENCHMARKS)
  add_subdirectory(bench)
endif()

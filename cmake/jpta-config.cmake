# Read by find_package(jpta). Defines jpta::query; the other jpta:: targets are its private parts.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(absl)
find_dependency(fmt)
find_dependency(PkgConfig)

pkg_check_modules(JPTA_DEFLATE QUIET IMPORTED_TARGET libdeflate)
if(NOT JPTA_DEFLATE_FOUND)
  set(jpta_FOUND FALSE)
  set(jpta_NOT_FOUND_MESSAGE "jpta needs libdeflate (on Debian: libdeflate-dev)")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/jpta-targets.cmake)

# The Debian package that `cpack` makes of the installed files.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/debian_layout.cmake)

set(CPACK_PACKAGE_CONTACT "The jpta project" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "points-to analyzer for Java bytecode")
set(CPACK_PACKAGE_DESCRIPTION
    "jpta says which objects a Java variable may hold, where an object may flow,
and whether two variables may alias. This package has the program, which is
also a language server, and the C++ library with its CMake package.")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# jpta runs no Java, but it reads the runtime's classes.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "default-jre-headless | java8-runtime-headless")
# Only clients of the C++ library need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libabsl-dev, libdeflate-dev, libfmt-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "default-jdk-headless, graphviz")

include(CPack)

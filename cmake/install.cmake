# What `cmake --install` puts in place: the program, its manual and completion, the JSON Schema, and the query library.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(generated ${PROJECT_BINARY_DIR}/packaging)

add_custom_command(
  OUTPUT ${generated}/jpta.1
  COMMAND ${CMAKE_COMMAND} -DJPTA=$<TARGET_FILE:jpta> -DVERSION=${PROJECT_VERSION} -DOUTPUT=${generated}/jpta.1 -P
          ${packaging}/manual.cmake
  DEPENDS jpta ${packaging}/manual.cmake ${packaging}/jpta.1.in
  VERBATIM)
add_custom_target(jpta_manual ALL DEPENDS ${generated}/jpta.1)

install(TARGETS jpta)
install(FILES ${generated}/jpta.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${packaging}/jpta.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME jpta)
install(FILES ${packaging}/jpta.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions RENAME _jpta)
install(DIRECTORY schema DESTINATION ${CMAKE_INSTALL_DATADIR}/jpta)
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The public headers are query/analysis.h and those of ours that it includes.
set(include_folder ${CMAKE_INSTALL_INCLUDEDIR}/jpta)
set(pending query/analysis.h)
set(headers)
while(pending)
  list(POP_FRONT pending header)
  if(NOT header IN_LIST headers)
    list(APPEND headers ${header})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${include_folder}/${folder})
    file(STRINGS ${header} includes REGEX "^#include \"")
    list(TRANSFORM includes REPLACE "^#include \"([^\"]+)\".*" "\\1")
    list(APPEND pending ${includes})
  endif()
endwhile()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
target_include_directories(jpta_query INTERFACE $<INSTALL_INTERFACE:${include_folder}>)
target_compile_features(jpta_query INTERFACE cxx_std_20)

# The libraries are static, so a client also needs every one that jpta_query links to, however indirectly.
set(pending jpta_query)
set(exported)
while(pending)
  list(POP_FRONT pending library)
  if(library MATCHES "^jpta_(.+)" AND NOT library IN_LIST exported)
    set_target_properties(${library} PROPERTIES EXPORT_NAME ${CMAKE_MATCH_1})
    list(APPEND exported ${library})
    get_target_property(links ${library} LINK_LIBRARIES)
    list(APPEND pending ${links})
  endif()
endwhile()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/jpta)
install(TARGETS ${exported} EXPORT jpta-targets)
install(EXPORT jpta-targets NAMESPACE jpta:: DESTINATION ${package_folder})
write_basic_package_version_file(${generated}/jpta-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/jpta-config.cmake ${generated}/jpta-config-version.cmake DESTINATION ${package_folder})

# Compiles every annotated program with one run of javac, and tells programs_test where they are.
find_program(JPTA_JAVAC javac REQUIRED)
file(GLOB programs CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*/*.java)
set(program_classes ${CMAKE_CURRENT_BINARY_DIR}/program_classes)
file(GLOB_RECURSE frameworks CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/platform/frameworks/*.java)
set(framework_classes ${CMAKE_CURRENT_BINARY_DIR}/framework_classes)

add_custom_command(
  OUTPUT ${program_classes}.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${program_classes} ${framework_classes}
  COMMAND ${JPTA_JAVAC} -source 17 -target 17 -Xlint:-options -d ${framework_classes} ${frameworks}
  COMMAND ${JPTA_JAVAC} -g -encoding UTF-8 -source 17 -target 17 -Xlint:-options -cp ${framework_classes}
          -d ${program_classes} ${programs}
  COMMAND ${CMAKE_COMMAND} -E touch ${program_classes}.stamp
  DEPENDS ${programs} ${frameworks}
  COMMENT "Compiling the annotated programs"
  VERBATIM)
add_custom_target(annotated_programs DEPENDS ${program_classes}.stamp)

add_dependencies(programs_test annotated_programs)
# CTest lists the tests again only when the executable is newer than its list.
set_property(TARGET programs_test APPEND PROPERTY LINK_DEPENDS ${program_classes}.stamp)
target_compile_definitions(programs_test PRIVATE JPTA_PROGRAM_SOURCES="${CMAKE_CURRENT_LIST_DIR}"
                                                 JPTA_PROGRAM_CLASSES="${program_classes}"
                                                 JPTA_FRAMEWORK_CLASSES="${framework_classes}")

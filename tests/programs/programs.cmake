# Compiles every annotated program with one run of javac, and tells programs_test where they are.
find_program(JPTA_JAVAC javac REQUIRED)
file(GLOB programs CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*/*.java)
set(program_classes ${CMAKE_CURRENT_BINARY_DIR}/program_classes)
file(GLOB_RECURSE frameworks CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/platform/frameworks/*.java)
set(framework_classes ${CMAKE_CURRENT_BINARY_DIR}/framework_classes)

# An unrelated program of some 30,000 nodes, which uses the same collections as the annotated ones do.
set(neighbour ${CMAKE_CURRENT_BINARY_DIR}/Neighbour.java)
set(steps "")
foreach(step RANGE 1 1000)
  math(EXPR next "${step} % 1000 + 1")
  string(APPEND steps "  static Object step${step}(Object in) { List<Object> list = new ArrayList<>(); list.add(in); "
         "Map<Object, Object> map = new HashMap<>(); map.put(new Object(), list.get(0)); "
         "return step${next}(map.get(in)); }\n")
endforeach()
file(CONFIGURE OUTPUT ${neighbour} CONTENT "import java.util.*;\npublic class Neighbour {\n${steps}\
  public static void main(String[] args) { step1(new Object()); }\n}\n")
set(neighbour_classes ${CMAKE_CURRENT_BINARY_DIR}/neighbour_classes)

add_custom_command(
  OUTPUT ${program_classes}.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${program_classes} ${framework_classes}
  COMMAND ${JPTA_JAVAC} -source 17 -target 17 -Xlint:-options -d ${framework_classes} ${frameworks}
  COMMAND ${JPTA_JAVAC} -g -encoding UTF-8 -source 17 -target 17 -Xlint:-options -cp ${framework_classes}
          -d ${program_classes} ${programs}
  COMMAND ${JPTA_JAVAC} -source 17 -target 17 -Xlint:-options -d ${neighbour_classes} ${neighbour}
  COMMAND ${CMAKE_COMMAND} -E touch ${program_classes}.stamp
  DEPENDS ${programs} ${frameworks} ${neighbour}
  COMMENT "Compiling the annotated programs"
  VERBATIM)
add_custom_target(annotated_programs DEPENDS ${program_classes}.stamp)

add_dependencies(programs_test annotated_programs)
# CTest lists the tests again only when the executable is newer than its list.
set_property(TARGET programs_test APPEND PROPERTY LINK_DEPENDS ${program_classes}.stamp)
target_compile_definitions(programs_test PRIVATE JPTA_PROGRAM_SOURCES="${CMAKE_CURRENT_LIST_DIR}"
                                                 JPTA_PROGRAM_CLASSES="${program_classes}"
                                                 JPTA_NEIGHBOUR_CLASSES="${neighbour_classes}"
                                                 JPTA_FRAMEWORK_CLASSES="${framework_classes}")

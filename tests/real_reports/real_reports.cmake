# The reports of the real binary on compiled Java, checked with outside tools: gringo and jsonschema.
# The first python3 on PATH need not be the one that Debian's modules are for.
find_program(JPTA_SCHEMA_PYTHON python3 HINTS /usr/bin REQUIRED)

set(report_tests ${CMAKE_CURRENT_LIST_DIR})
set(report_classes ${CMAKE_CURRENT_BINARY_DIR}/report_classes)
file(GLOB report_sources CONFIGURE_DEPENDS ${report_tests}/java/demo/*.java)
add_test(NAME RealReports.Compile COMMAND ${JPTA_JAVAC} -g -d ${report_classes} ${report_sources})
set_tests_properties(RealReports.Compile PROPERTIES FIXTURES_SETUP report_classes)

set(report_environment
    JPTA=$<TARGET_FILE:jpta> DEMO_CLASSES=${report_classes} PROGRAM_CLASSES=${program_classes}
    DEBIAN_JARS=${JPTA_DEBIAN_JARS} PYTHONPATH=${PROJECT_SOURCE_DIR}/samples/refactoring)
foreach(subject summaries aliases casts datalog escapes nulls schema types)
  add_test(NAME RealReports.${subject} COMMAND ${JPTA_SCHEMA_PYTHON} -B ${report_tests}/${subject}_test.py)
  set_tests_properties(RealReports.${subject} PROPERTIES FIXTURES_REQUIRED report_classes ENVIRONMENT
                                                         "${report_environment}")
endforeach()

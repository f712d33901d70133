# The stubs of libraries and the gaps, against real runs of small libraries; and the choice to summarise one.
foreach(name stubs meter)
  add_test(NAME Stubs.${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/${name}_test.py)
  set_tests_properties(
    Stubs.${name}
    PROPERTIES ENVIRONMENT "JPTA=$<TARGET_FILE:jpta>;LIBRARY_JARS=${library_jars};ASM_HOME=${JPTA_DEBIAN_JARS};\
PYTHONPATH=${oracle}:${CMAKE_CURRENT_LIST_DIR}/../libraries")
endforeach()

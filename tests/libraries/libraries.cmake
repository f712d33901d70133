# The models of libraries, against their real jars. Maven fetches those once, and keeps them in its own repository.
set(library_jars ${CMAKE_CURRENT_BINARY_DIR}/library_jars)
add_test(NAME Libraries.Fetch COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/fetch.py ${library_jars})
set_tests_properties(Libraries.Fetch PROPERTIES FIXTURES_SETUP library_jars)

add_executable(library_rows_test ${CMAKE_CURRENT_LIST_DIR}/rows_test.cpp)
target_link_libraries(library_rows_test PRIVATE jpta_models GTest::gtest_main)
target_compile_options(library_rows_test PRIVATE -O0)
target_compile_definitions(library_rows_test PRIVATE JPTA_LIBRARY_JARS="${library_jars}")
add_test(NAME Libraries.RowsNameWhatTheJarsHave COMMAND library_rows_test)

add_test(NAME Libraries.ProgramsRunAsAnswered COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/programs_test.py)
set_tests_properties(
  Libraries.ProgramsRunAsAnswered
  PROPERTIES ENVIRONMENT
             "JPTA=$<TARGET_FILE:jpta>;LIBRARY_JARS=${library_jars};ASM_HOME=${JPTA_DEBIAN_JARS};PYTHONPATH=${oracle}")
set_tests_properties(Libraries.RowsNameWhatTheJarsHave Libraries.ProgramsRunAsAnswered PROPERTIES FIXTURES_REQUIRED
                                                                                                  library_jars)

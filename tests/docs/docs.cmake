# Holds the pages against the tree and the built program.
add_test(NAME Docs COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/docs_test.py)
set_tests_properties(Docs PROPERTIES ENVIRONMENT JPTA=$<TARGET_FILE:jpta>)

# The real binary on one program in each form that users have, and in broken ones.
foreach(subject layouts libraries contents refusals versions)
  add_test(NAME Inputs.${subject} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/${subject}_test.py)
  set_tests_properties(Inputs.${subject} PROPERTIES ENVIRONMENT
                                                    "JPTA=$<TARGET_FILE:jpta>;DEBIAN_JARS=${JPTA_DEBIAN_JARS}")
endforeach()

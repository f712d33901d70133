# The real binary on bad, hostile and very long inputs, and in the ways that a run can be cut short.
jpta_test(robustness jpta_query)
foreach(subject bad_code bounds chains endings limits names)
  add_test(NAME Robustness.${subject} COMMAND ${JPTA_SCHEMA_PYTHON} -B ${CMAKE_CURRENT_LIST_DIR}/${subject}_test.py)
  set_tests_properties(Robustness.${subject} PROPERTIES ENVIRONMENT JPTA=$<TARGET_FILE:jpta>)
endforeach()

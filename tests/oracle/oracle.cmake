# Records two of Debian's programs, compares each run with jpta's answers, and tests the oracle itself.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
set(JPTA_DEBIAN_JARS /usr/share/java CACHE PATH "The folder of javacc.jar, jflex.jar, cup_runtime.jar and ASM's jars")
set(oracle ${CMAKE_CURRENT_LIST_DIR})

# The arguments after the name go to `oracle.py record`.
function(jpta_real_run name)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/real_runs/${name})
  file(MAKE_DIRECTORY ${folder})
  add_test(NAME Oracle.Records.${name} WORKING_DIRECTORY ${folder}
           COMMAND Python3::Interpreter ${oracle}/oracle.py record -o ${name}.json ${ARGN})
  add_test(NAME Oracle.AnswersHoldTheRun.${name} WORKING_DIRECTORY ${folder}
           COMMAND Python3::Interpreter ${oracle}/oracle.py compare ${name}.json --jpta $<TARGET_FILE:jpta>)
  add_test(NAME Oracle.ClaimsHoldInTheRun.${name} WORKING_DIRECTORY ${folder}
           COMMAND Python3::Interpreter ${oracle}/oracle.py claims ${name}.json --jpta $<TARGET_FILE:jpta>)
  set_tests_properties(Oracle.Records.${name} PROPERTIES FIXTURES_SETUP ${name} ENVIRONMENT ASM_HOME=${JPTA_DEBIAN_JARS})
  set_tests_properties(Oracle.AnswersHoldTheRun.${name} Oracle.ClaimsHoldInTheRun.${name}
                       PROPERTIES FIXTURES_REQUIRED ${name})
endfunction()

jpta_real_run(javacc --application ${JPTA_DEBIAN_JARS}/javacc.jar --main javacc -- ${oracle}/workloads/Ledger.jj)
jpta_real_run(jflex --application ${JPTA_DEBIAN_JARS}/jflex.jar --classpath ${JPTA_DEBIAN_JARS}/cup_runtime.jar
              --main jflex.Main -- -d . --nobak ${oracle}/workloads/Settings.flex)

add_test(NAME Oracle.FindsPlantedMisses
         COMMAND ${CMAKE_COMMAND} -E env JPTA=$<TARGET_FILE:jpta> ASM_HOME=${JPTA_DEBIAN_JARS} ${Python3_EXECUTABLE}
                 ${oracle}/oracle_test.py)
add_test(NAME Oracle.RandomProgramsRunAsAnswered
         COMMAND ${CMAKE_COMMAND} -E env JPTA=$<TARGET_FILE:jpta> ASM_HOME=${JPTA_DEBIAN_JARS} ${Python3_EXECUTABLE}
                 ${oracle}/random_runs_test.py)

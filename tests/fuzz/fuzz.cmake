# The fuzz targets. Every build replays their seeds in fuzz_test; with JPTA_FUZZ each is also a libFuzzer program.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
set(fuzz ${CMAKE_CURRENT_LIST_DIR})
set(fuzz_classes ${CMAKE_CURRENT_BINARY_DIR}/fuzz_classes)
set(fuzz_seeds ${CMAKE_CURRENT_BINARY_DIR}/fuzz_seeds)
set(fuzz_program ${fuzz}/program/module-info.java ${fuzz}/program/sample/Depot.java)
set(body_checks ${CMAKE_CURRENT_SOURCE_DIR}/lowering/assembler.cpp)

add_custom_command(
  OUTPUT ${fuzz_seeds}.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${fuzz_classes} ${fuzz_seeds}
  COMMAND ${JPTA_JAVAC} -g -parameters -encoding UTF-8 -source 17 -target 17 -Xlint:-options -d ${fuzz_classes}
          ${fuzz_program}
  COMMAND Python3::Interpreter ${fuzz}/seeds.py ${fuzz_seeds} ${fuzz_classes} ${program_classes}
  COMMAND ${CMAKE_COMMAND} -E touch ${fuzz_seeds}.stamp
  DEPENDS ${fuzz_program} ${fuzz}/seeds.py annotated_programs ${program_classes}.stamp
  COMMENT "Making the fuzzers' seeds"
  VERBATIM)
add_custom_target(make_fuzz_seeds DEPENDS ${fuzz_seeds}.stamp)

# entry.cpp is in the test only to be compiled and linted with the rest, so any target will do for it.
jpta_test(fuzz jpta_cli)
target_sources(fuzz_test PRIVATE ${body_checks})
target_compile_definitions(fuzz_test PRIVATE JPTA_FUZZ_TARGET=manifest JPTA_FUZZ_CLASSES="${fuzz_classes}"
                                             JPTA_FUZZ_SEEDS="${fuzz_seeds}")
add_dependencies(fuzz_test make_fuzz_seeds)

# The arguments after the library are further sources.
function(jpta_fuzzer name library)
  add_executable(${name}_fuzzer EXCLUDE_FROM_ALL ${fuzz}/entry.cpp ${fuzz}/${name}.cpp ${ARGN})
  target_compile_definitions(${name}_fuzzer PRIVATE JPTA_FUZZ_TARGET=${name} JPTA_FUZZ_CLASSES="${fuzz_classes}")
  target_link_libraries(${name}_fuzzer PRIVATE ${library})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_dependencies(${name}_fuzzer make_fuzz_seeds)
endfunction()

if(JPTA_FUZZ)
  # Only the folders that parse report their coverage, since counting slows the code down.
  foreach(folder classfile pag models query ide cli)
    target_compile_options(jpta_${folder} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
  jpta_fuzzer(class_file jpta_pag ${body_checks})
  jpta_fuzzer(java_source jpta_ide)
  jpta_fuzzer(jdk_image jpta_classfile)
  jpta_fuzzer(manifest jpta_classfile)
  jpta_fuzzer(model_file jpta_models)
  jpta_fuzzer(protocol jpta_ide)
  jpta_fuzzer(selector jpta_cli)
  jpta_fuzzer(zip_archive jpta_classfile)
endif()

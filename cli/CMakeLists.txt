find_package(CLI11 REQUIRED)
find_package(RapidJSON REQUIRED)
target_include_directories(jpta_reports SYSTEM PUBLIC ${RAPIDJSON_INCLUDE_DIRS})
if(JPTA_SANITIZE)
  target_compile_options(jpta_reports PUBLIC -fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/cmake/sanitizer_ignores.txt)
endif()

add_library(jpta_cli STATIC arguments.cpp console.cpp lsp.cpp output.cpp query_file.cpp reflection_log.cpp
                            shutdown.cpp source_finder.cpp watchdog.cpp)
target_link_libraries(jpta_cli PUBLIC jpta_ide PRIVATE CLI11::CLI11)
set_source_files_properties(arguments.cpp lsp.cpp PROPERTIES COMPILE_DEFINITIONS JPTA_VERSION="${PROJECT_VERSION}")

add_executable(jpta main.cpp)
target_link_libraries(jpta PRIVATE jpta_cli)
set_target_properties(jpta PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(benchmark REQUIRED)

add_executable(jpta_measure driver/measure.cpp)
target_link_libraries(jpta_measure PRIVATE jpta_query)

add_executable(jpta_kernels kernels/main.cpp kernels/class_files.cpp kernels/sets.cpp)
target_link_libraries(jpta_kernels PRIVATE jpta_pag benchmark::benchmark)

add_executable(jpta_survey driver/survey.cpp)
target_link_libraries(jpta_survey PRIVATE jpta_pag)

# A project of its own, built against an installed jpta.
cmake_minimum_required(VERSION 3.22)
project(points_to LANGUAGES CXX)

find_package(jpta 0.1 REQUIRED)
add_executable(points_to points_to.cpp)
target_link_libraries(points_to PRIVATE jpta::query)

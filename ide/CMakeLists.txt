find_package(pugixml REQUIRED)
find_package(tomlplusplus REQUIRED)

# Not recursive: vscode/ holds the extension and its node_modules.
file(GLOB sources CONFIGURE_DEPENDS *.cpp project/*.cpp)
add_library(jpta_ide STATIC ${sources})
target_link_libraries(jpta_ide PUBLIC jpta_reports PRIVATE pugixml::pugixml tomlplusplus::tomlplusplus)

# Not recursive: vscode/ holds the extension and its node_modules.
file(GLOB sources CONFIGURE_DEPENDS *.cpp features/*.cpp loading/*.cpp protocol/*.cpp source/*.cpp)
add_library(jpta_ide STATIC ${sources})
target_link_libraries(jpta_ide PUBLIC jpta_reports jpta_project)

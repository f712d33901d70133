# Installs this build in a temporary folder, and uses it from there.
foreach(suite Installed Deb)
  add_test(NAME Packaging.${suite} COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/packaging_test.py ${suite})
  set_tests_properties(Packaging.${suite} PROPERTIES ENVIRONMENT "JPTA_BUILD=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER}"
                                                     RESOURCE_LOCK install_manifest)
endforeach()

# Only a system with Debian's tools can make the .deb.
find_program(JPTA_SHLIBDEPS dpkg-shlibdeps)
if(NOT JPTA_SHLIBDEPS)
  set_tests_properties(Packaging.Deb PROPERTIES DISABLED ON)
endif()

add_test(NAME Extension.Tests COMMAND npm test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/ide/vscode)

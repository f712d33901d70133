# The language server under clients that others wrote. `./dev test` installs them.
add_test(NAME Lsp.Clients COMMAND node ${CMAKE_CURRENT_LIST_DIR}/server.test.mjs)
set_tests_properties(Lsp.Clients PROPERTIES ENVIRONMENT JPTA=$<TARGET_FILE:jpta> TIMEOUT 300)

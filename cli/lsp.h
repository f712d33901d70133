// `jpta --lsp`: joins the language server to standard input and output, and lends it the command line's parsers.
#pragma once

#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/shutdown.h"

namespace jpta::cli {

// Returns when the client says `exit` or closes the input. Work may still be running on other threads.
Status serve_editor(const Arguments& arguments, Console& console);

}  // namespace jpta::cli

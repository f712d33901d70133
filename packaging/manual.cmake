# Writes the manual page: jpta.1.in, with the flags and selectors of `jpta --help`, so that the two cannot differ.
#
#   cmake -DJPTA=build/jpta -DVERSION=1.2.3 -DOUTPUT=jpta.1 -P manual.cmake
execute_process(COMMAND ${JPTA} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)

string(REPLACE "\\" "\\e" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
string(REPLACE "'" "\\(aq" help "${help}")
string(REGEX REPLACE "\n\n+" "\n" help "${help}")
if(NOT help MATCHES "\nOptions:(\n.*)\nSelectors:\n(.*)\nExamples:\n")
  message(FATAL_ERROR "jpta --help lacks one of the headings Options, Selectors and Examples")
endif()
set(FLAGS "${CMAKE_MATCH_1}")
set(SELECTORS "${CMAKE_MATCH_2}")

# An operand is a word in capitals or a list such as on|off. After a long one, the description has its own line.
set(operands "( [A-Z]+| [^ \n]+\\|[^ \n]+)*")
string(REGEX REPLACE "\n([A-Z][^\n]*):" "\n.SS \\1" FLAGS "${FLAGS}")
string(REGEX REPLACE "\n  (\\\\-[^ \n]+)(${operands})[ \n]+" "\n.TP\n\\\\fB\\1\\\\fI\\2\\\\fR\n\\\\&" FLAGS "${FLAGS}")
string(REPLACE ",\\-" ", \\-" FLAGS "${FLAGS}")
string(REGEX REPLACE "\n +" "\n" FLAGS "${FLAGS}")
string(STRIP "${FLAGS}" FLAGS)

file(READ ${CMAKE_CURRENT_LIST_DIR}/jpta.1.in page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${OUTPUT} "${page}")

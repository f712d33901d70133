# Run by CPack on the staged files: puts them where Debian expects them.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)

# Debian's zsh looks for site-functions only under /usr/local.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(COPY_FILE ${share}/doc/jpta/LICENSE ${share}/doc/jpta/copyright)
execute_process(COMMAND gzip -9n ${share}/man/man1/jpta.1 COMMAND_ERROR_IS_FATAL ANY)

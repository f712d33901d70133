#include "cli/output.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include "cli/shutdown.h"

namespace jpta::cli {
namespace {

mode_t default_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Output::Output(const std::string& path) : name_(path) {
  if (path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = STDOUT_FILENO;
    return;
  }
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
  } else {
    if (exists && access(path.c_str(), W_OK) != 0) fail();
    std::error_code unresolved;
    const std::filesystem::path target = std::filesystem::canonical(path, unresolved);  // a symbolic link stays one
    destination_ = unresolved ? path : target.string();
    temporary_ = std::filesystem::path(destination_).replace_filename(".jpta-XXXXXX");
    descriptor_ = mkstemp(temporary_.data());
    if (descriptor_ < 0) fail();
    remove_at_shutdown(temporary_);
    fchmod(descriptor_, exists ? existing.st_mode & 0777 : default_mode());
  }
  owns_descriptor_ = true;
}

Output::~Output() {
  if (owns_descriptor_) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  remove_at_shutdown("");
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

void Output::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // the caller's pipe is non-blocking, and full
      pollfd until_writable{descriptor_, POLLOUT, 0};
      poll(&until_writable, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
}

void Output::commit() {
  if (std::exchange(owns_descriptor_, false) && close(descriptor_) != 0) fail();
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail();
  temporary_.clear();
  remove_at_shutdown("");
}

void Output::fail() const {
  const int cause = errno;
  throw OutputError(cause, std::generic_category(), name_ + ": cannot write");
}

}  // namespace jpta::cli

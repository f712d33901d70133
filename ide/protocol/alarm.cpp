#include "ide/protocol/alarm.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#ifdef __linux__
#include <sys/inotify.h>
#endif

namespace jpta::ide {

Alarm::Alarm() {
  if (pipe(pipe_) != 0) throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  for (int end : pipe_) fcntl(end, F_SETFL, O_NONBLOCK);
#ifdef __linux__
  events_ = inotify_init1(IN_NONBLOCK);
#endif
}

Alarm::~Alarm() {
  for (int descriptor : {pipe_[0], pipe_[1], events_}) {
    if (descriptor >= 0) close(descriptor);
  }
}

void Alarm::watch([[maybe_unused]] const std::filesystem::path& folder) const {
#ifdef __linux__
  inotify_add_watch(events_, folder.c_str(), IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB);
#endif
}

void Alarm::ring() const { [[maybe_unused]] const auto written = write(pipe_[1], "!", 1); }

void Alarm::wait(std::chrono::milliseconds longest) const {
  std::array<pollfd, 2> sources = {{{pipe_[0], POLLIN, 0}, {events_, POLLIN, 0}}};
  poll(sources.data(), sources.size(), static_cast<int>(longest.count()));
  std::array<char, 4096> unused{};
  for (const pollfd& source : sources) {
    while (source.fd >= 0 && read(source.fd, unused.data(), unused.size()) > 0) {
    }
  }
}

}  // namespace jpta::ide

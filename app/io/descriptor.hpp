// An open file of the operating system. Streams cannot open without waiting, nor flush to the disk.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <string>
#include <system_error>

namespace pntcert {

class Descriptor {
 public:
  // On failure `is_open` is false and errno holds the cause.
  Descriptor(const std::filesystem::path& path, int flags)
      : number_(::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, 0666)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (is_open()) ::close(number_);
  }

  bool is_open() const { return number_ >= 0; }
  int number() const { return number_; }
  // Undoes O_NONBLOCK, which serves only to keep `open` from waiting for the other end of a pipe.
  void wait_from_now_on() const { ::fcntl(number_, F_SETFL, ::fcntl(number_, F_GETFL) & ~O_NONBLOCK); }

 private:
  int number_;
};

inline std::string system_cause() { return std::generic_category().message(errno); }

}  // namespace pntcert

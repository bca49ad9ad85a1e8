// The frame of plans, shards and checkpoints: lines of text between one that names the kind and format and
// one that holds a checksum. The checksum finds accidents, not forgeries. docs/rules/sieve-files.md gives
// the formats.
#pragma once

#include <charconv>
#include <string>
#include <string_view>

namespace pntcert {

// CRC-64/XZ, in 16 hexadecimal digits.
std::string checksum(std::string_view bytes);

std::string sealed(std::string_view kind, std::string_view lines);
// The line "key text", with any text kept to that one line.
std::string text_line(std::string_view key, std::string_view text);

// The lines inside a sealed file, in order. Everything here throws InputError, with a cause such as "it is
// empty".
class SealedReader {
 public:
  // The bytes must outlive the reader.
  SealedReader(std::string_view kind, std::string_view bytes);

  // Whether the next line has this key. If so it becomes the present line.
  bool next_is(std::string_view key);
  void expect(std::string_view key);
  void expect_end() const;

  // The rest of the present line.
  std::string text();
  // The next word of the present line.
  template <class Integer>
  Integer number() {
    const std::string_view digits = word();
    Integer value = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    check(error == std::errc() && stop == digits.data() + digits.size());
    return value;
  }

  // Refuses the present line unless it is `sound`.
  void check(bool sound) const;

 private:
  std::string_view word();

  std::string_view rest_;
  std::string_view line_;
  long line_number_ = 1;
};

}  // namespace pntcert

// The two ways in which work stops early. Bad input is the user's to mend and ends with exit 2. A refusal
// means that a theorem's hypothesis was not shown, so that its conclusion may not be used.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace pntcert {

class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Input past one of the limits of core/base/limits.hpp.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The caller asked for the work to stop. It is no runtime_error, so that no search takes it for a refusal.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "the call was cancelled"; }
};

inline void require(bool shown, std::string_view hypothesis) {
  if (!shown) throw Refusal(std::string(hypothesis));
}

// `text` in quotes, cut short where it would flood a message.
inline std::string quoted_text(std::string_view text) {
  constexpr std::size_t longest = 80;
  return "'" + std::string(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
}

}  // namespace pntcert

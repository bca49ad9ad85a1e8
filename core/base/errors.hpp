// The two ways in which work stops early. Bad input is the user's to mend and ends with exit 2. A refusal
// means that a theorem's hypothesis was not shown, so that its conclusion may not be used.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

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

// Why something was not shown. Code decides on this, and the text of a refusal is only for people.
enum class Cause {
  not_shown,       // a shorter range or more effort may show it
  fails_at_point,  // it is not shown even at one point, so that only better premises can help
  budget,          // the work allowed was used up
  undefined,       // an expression is not shown to be defined
  missing_bound,   // no premise bounds a term on the side that is needed
  outside_range,   // a premise is needed where it does not hold
  unsupported,     // the method does not take this form
};

class Refusal : public std::runtime_error {
 public:
  explicit Refusal(const std::string& reason, Cause cause = Cause::not_shown)
      : std::runtime_error(reason), cause_(cause) {}
  Cause cause() const { return cause_; }

 private:
  Cause cause_;
};

// That something was shown, or else its refusal, as a value.
class [[nodiscard]] Outcome {
 public:
  Outcome() = default;
  Outcome(Refusal refusal) : refusal_(std::move(refusal)) {}

  explicit operator bool() const { return !refusal_; }
  // Nothing, and no text, if it was shown.
  std::optional<Cause> cause() const { return refusal_ ? std::optional(refusal_->cause()) : std::nullopt; }
  std::string reason() const { return refusal_ ? refusal_->what() : ""; }
  // Throws the refusal, after the name of the hypothesis if one is given.
  void require(const std::string& hypothesis = "") const {
    if (refusal_) throw Refusal(hypothesis + (hypothesis.empty() ? "" : ": ") + reason(), refusal_->cause());
  }

 private:
  std::optional<Refusal> refusal_;
};

// Runs a call that may throw a refusal, and that returns nothing or an Outcome.
template <class Call>
Outcome outcome_of(const Call& call) {
  try {
    if constexpr (std::is_void_v<decltype(call())>) {
      call();
      return {};
    } else {
      return call();
    }
  } catch (const Refusal& refusal) {
    return refusal;
  }
}

// The caller asked for the work to stop. It is no runtime_error, so that no search takes it for a refusal.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "the call was cancelled"; }
};

inline void require(bool shown, std::string_view hypothesis, Cause cause = Cause::not_shown) {
  if (!shown) throw Refusal(std::string(hypothesis), cause);
}

// `text` in quotes, cut short where it would flood a message.
inline std::string quoted_text(std::string_view text) {
  constexpr std::size_t longest = 80;
  return "'" + std::string(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
}

}  // namespace pntcert

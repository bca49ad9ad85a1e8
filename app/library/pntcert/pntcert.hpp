// The library for C++17 and later: owners for the handles of pntcert.h, which documents each call. It is
// all inline, so no C++ type is part of the binary interface.
#pragma once

#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "pntcert.h"

namespace pntcert {
inline namespace v1 {

class Result {
 public:
  explicit Result(pntcert_result* owned) : handle_(owned, pntcert_result_free) {}

  pntcert_status status() const { return pntcert_result_status(handle_.get()); }
  bool proved() const { return status() == PNTCERT_PROVED; }

  // The first value of the field, or "" if it has none.
  std::string field(const char* name) const {
    const char* value = pntcert_result_field(handle_.get(), name, 0);
    return value == nullptr ? "" : value;
  }

  std::vector<std::string> fields(const char* name) const {
    std::vector<std::string> values;
    while (const char* value = pntcert_result_field(handle_.get(), name, values.size())) {
      values.emplace_back(value);
    }
    return values;
  }

 private:
  std::shared_ptr<pntcert_result> handle_;
};

class Session {
 public:
  Session() : handle_(pntcert_session_new(), pntcert_session_free) {
    if (!handle_) throw std::bad_alloc();
  }

  // Throws std::invalid_argument, with the cause, so that no proof runs under settings that were not meant.
  void set(const std::string& name, const std::string& value) {
    const Result result(pntcert_session_set(handle_.get(), whole(name), whole(value)));
    if (result.status() != PNTCERT_OK) throw std::invalid_argument(result.field("reason"));
  }

  Result prove(const std::string& claim, const std::string& from, const std::string& to = "inf") {
    return Result(pntcert_prove(handle_.get(), whole(claim), whole(from), whole(to)));
  }

  Result audit(std::string_view certificate) {
    return Result(pntcert_audit(handle_.get(), certificate.data(), certificate.size()));
  }

  Result evaluate(const std::string& expression, int digits = 20) {
    return Result(pntcert_evaluate(handle_.get(), whole(expression), digits));
  }

 private:
  // C would read only up to a zero byte, and so decide a claim other than the one that was passed.
  static const char* whole(const std::string& text) {
    if (text.find('\0') != std::string::npos) throw std::invalid_argument("the text holds a zero byte");
    return text.c_str();
  }

  std::unique_ptr<pntcert_session, void (*)(pntcert_session*)> handle_;
};

}  // namespace v1
}  // namespace pntcert

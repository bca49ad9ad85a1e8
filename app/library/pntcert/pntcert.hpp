// The library for C++17 and later: owners for the handles of pntcert.h, which documents each call. It is
// all inline, so no C++ type is part of the binary interface.
#pragma once

#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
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

  // For a claim that holds its range.
  Result prove(const std::string& claim) {
    return Result(pntcert_prove(handle_.get(), whole(claim), nullptr, nullptr));
  }

  Result audit(std::string_view certificate) {
    return Result(pntcert_audit(handle_.get(), certificate.data(), certificate.size()));
  }

  // Its field "text" is the proof, and "json" has the facts.
  Result explain(const std::string& certificate, const std::string& format = "text") {
    return call("explain", {{"text", certificate}, {"format", format}});
  }

  Result evaluate(const std::string& expression, int digits = 20) {
    return Result(pntcert_evaluate(handle_.get(), whole(expression), digits));
  }

  Result certify(const std::string& job) { return Result(pntcert_certify(handle_.get(), whole(job))); }

  Result bound(const std::string& function, const std::string& from, const std::string& to = "inf",
               int digits = 0) {
    return Result(pntcert_bound(handle_.get(), whole(function), whole(from), whole(to), digits));
  }

  Result table(const std::string& function, const std::string& at, int digits = 0) {
    return Result(pntcert_table(handle_.get(), whole(function), whole(at), digits));
  }

  Result sharpen_constant(const std::string& claim, const std::string& letter, const std::string& from,
                          const std::string& to = "inf", int digits = 0) {
    return Result(
        pntcert_sharpen(handle_.get(), whole(claim), whole(letter), whole(from), whole(to), digits));
  }

  Result sharpen_threshold(const std::string& claim, const std::string& to = "inf") {
    return Result(pntcert_sharpen(handle_.get(), whole(claim), nullptr, nullptr, whole(to), 0));
  }

  Result call(const std::string& operation, const std::vector<std::pair<std::string, std::string>>& options) {
    std::vector<const char*> words;
    for (const auto& [name, value] : options) words.insert(words.end(), {whole(name), whole(value)});
    words.push_back(nullptr);
    return Result(pntcert_call(handle_.get(), whole(operation), words.data()));
  }

  void watch(pntcert_watcher watcher, void* data) { pntcert_session_watch(handle_.get(), watcher, data); }
  void cancel() { pntcert_session_cancel(handle_.get()); }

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

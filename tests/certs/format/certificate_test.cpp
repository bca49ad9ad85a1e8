#include "certs/format/certificate.hpp"

#include <doctest/doctest.h>

#include "core/base/errors.hpp"
#include "tests/certs/format/small_proof.hpp"

namespace pntcert::testing {
namespace {

std::string edited(std::string text, const std::string& old, const std::string& replacement) {
  return text.replace(text.find(old), old.size(), replacement);
}

}  // namespace

TEST_CASE("the reader takes one meaning or none") {
  const std::string text = write_certificate(small_proof());
  CHECK(write_certificate(read_certificate(text)) == text);
  const std::vector<std::vector<std::string>> edits{
      {"\"format\": 1", "\"format\": 3", "format 3 is unknown"},
      {"\"from\":\"100\"", R"("above":"100")", "unknown key 'above'"},
      {"\"format\": 1", "\"format\": 1.0", "whole number"},
      {"\"from\":\"100\"", R"("from":"100","fr\u006fm":"2")", "repeated"},
      {"\"uses\"", "\"use\"", "unknown key 'use'"},
      {"\"from\":\"100\"", "\"from\":100", "claim.from must be a string"},
      {"\"proved\"", "\"true\"", "unknown verdict"},
      {"\n}\n", std::string("\n}\0{", 4), "NUL"},
      {"[2]", std::string(100, '['), "nested brackets"}};
  for (const std::vector<std::string>& edit : edits) {
    CAPTURE(edit[2]);
    std::string message;
    try {
      read_certificate(edited(text, edit[0], edit[1]));
    } catch (const InputError& error) {
      message = error.what();
    }
    CHECK(message.find(edit[2]) != std::string::npos);
  }
}

}  // namespace pntcert::testing

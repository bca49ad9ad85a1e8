#include "app/read/tex.hpp"

#include "tests/core/helpers.hpp"

namespace pntcert::testing {
namespace {

// Each option and argument, and then what is left.
std::string parts(std::string_view text) {
  const tex::Command command = tex::command_at(text, 0);
  std::string found;
  for (const tex::Argument& option : command.options) found += "[" + std::string(option.in(text)) + "]";
  for (const tex::Argument& argument : command.arguments) found += "<" + std::string(argument.in(text)) + ">";
  return found + std::string(text.substr(command.after));
}

}  // namespace

TEST_CASE("a command takes the arguments that TeX gives it") {
  CHECK(parts(R"(\frac123)") == "<1><2>3");
  CHECK(parts(R"(\frac \pi {a{b}\}} c)") == R"(<\pi><a{b}\}> c)");
  CHECK(parts(R"(\frac\sqrt{x}2)") == R"(<\sqrt><x>2)");
  CHECK(parts(R"(\sqrt [n+{]}] {p}q)") == "[n+{]}]<p>q");
  CHECK(parts(R"(\sqrt\frac12x)") == R"(<\frac12>x)");
  CHECK(parts(R"(\sqrt πx)") == "<π>x");
  CHECK(parts(R"(\tag*{1}x)") == "<1>x");
  CHECK(parts(R"(\alpha[1]{2})") == "[1]{2}");
}

TEST_CASE("an argument that is missing or has no end is an error") {
  for (const char* text :
       {R"(\frac1)", R"(\frac1})", R"(\frac{1}{2)", R"(\sqrt[3{x})", R"(\sqrt[3}]{x})", R"(\text{a\})"})
    CHECK_THROWS_AS(tex::command_at(text, 0), tex::SyntaxError);
  CHECK_THROWS_AS(tex::command_at(repeated("\\mathop", 100'000) + "2", 0), LimitError);
}

}  // namespace pntcert::testing

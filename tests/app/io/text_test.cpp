// Reading text from files, and showing it.
#include "app/io/text.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "app/io/output.hpp"
#include "core/base/limits.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {

namespace fs = std::filesystem;

TEST_CASE("each Unicode encoding decodes to the same text") {
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes :
         {bytes_of(u"\uFEFFaθ≤𝑥\r\nb\r", big_endian), bytes_of(u"aθ≤𝑥\nb\n", big_endian),
          bytes_of(U"\uFEFFaθ≤𝑥\nb\n", big_endian), std::string("\uFEFFaθ≤𝑥\r\nb\r\n\x1A")}) {
      CHECK(decode(bytes, "f") == "aθ≤𝑥\nb\n");
    }
  }
  CHECK(decode("", "f").empty());
  for (const std::string& bytes :
       {bytes_of(u"\uFEFFab") + "c", bytes_of(u"\uFEFFa\xD800z"), std::string("abc\0d", 5)}) {
    check_holds(failure([&] { decode(bytes, "f"); }), "f: this is not text");
  }
}

TEST_CASE("printable text cannot steer a terminal") {
  CHECK(printable("Büthe: θ ≤ 𝑥") == "Büthe: θ ≤ 𝑥");
  CHECK(printable("a\x1b[2J\r\n\t\x7f") == "a\\x1b[2J\\x0d\\x0a\\x09\\x7f");
  CHECK(printable("\xC2\x9B"
                  "\xE2\x80\xA8") == "\\u009b\\u2028");
  for (const char32_t code : {0x61CU, 0x200FU, 0x202AU, 0x202EU, 0x2066U, 0x2069U}) {
    const std::array<char32_t, 3> text{U'a', code, 0};
    CHECK(printable(decode(bytes_of(text.data()), "f")).starts_with("a\\u"));
  }
  // A lone continuation, an overlong ESC, a surrogate, a code past U+10FFFF and a cut character.
  CHECK(printable("\x9B\xC0\x9B\xED\xA0\x80\xF4\x90\x80\x80\xE2\x89") ==
        "\\x9b\\xc0\\x9b\\xed\\xa0\\x80\\xf4\\x90\\x80\\x80\\xe2\\x89");
  CHECK(printable_lines("a\nb\r") == "a\nb\\x0d");
}

TEST_CASE("a slip gets a suggestion, and another word none") {
  const std::vector<std::string> words{"certify", "prove", "audit", "eval", "zeros", "zeros-mty"};
  const Pairs slips{{"proev", "prove"},  {"AUDIT", "audit"},   {"certfy", "certify"},
                    {"cert", "certify"}, {"evaluate", "eval"}, {"zeros_mty", "zeros-mty"}};
  for (const auto& [slip, word] : slips) CHECK(near_match(slip, words) == word);
  for (const char* word : {"", "a", "banana"}) CHECK(suggestion(word, words).empty());
}

TEST_CASE("only files and pipes are read, within the limit") {
  const Scratch folder;
  check_holds(failure([&] { read_bytes(folder / "gone"); }), "No such file");
  check_holds(failure([&] { read_bytes(folder.path()); }), "it is a folder");
  check_holds(failure([] { read_bytes("/dev/zero"); }), "neither a file nor a pipe");
  REQUIRE(::mkfifo((folder / "fifo").c_str(), 0600) == 0);
  check_holds(failure([&] { read_bytes(folder / "fifo"); }), "nothing is written");
  check_holds(failure([&] { write_whole(folder / "fifo", "a"); }), "nothing reads");
  fs::resize_file(folder.save("large", ""), limits::file_bytes + 1);
  CHECK_THROWS_AS(read_bytes(folder / "large"), LimitError);
}

}  // namespace pntcert::testing

// Reading and writing files, and showing what they hold.
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "app/io/output.hpp"
#include "app/io/text.hpp"
#include "core/base/limits.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {
namespace {

namespace fs = std::filesystem;

Certificate result(const std::string& id, Verdict verdict, const std::string& statement = "E_pi(x) <= 1") {
  return {verdict, {id, statement, "2", "inf"}, {}, {}, {}};
}

Certificate proved_table(const std::string& id) {
  Certificate table = result(id, Verdict::proved, "E_pi(x) <= eps");
  table.claim.rows = {{"2", "1"}};
  return table;
}

// While it lasts, a write past 1000 bytes fails, as on a full disk.
class SmallDisk {
 public:
  SmallDisk() : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    ::getrlimit(RLIMIT_FSIZE, &usual_);
    const rlimit small{1000, usual_.rlim_max};
    ::setrlimit(RLIMIT_FSIZE, &small);
  }
  SmallDisk(const SmallDisk&) = delete;
  SmallDisk& operator=(const SmallDisk&) = delete;
  ~SmallDisk() {
    ::setrlimit(RLIMIT_FSIZE, &usual_);
    static_cast<void>(std::signal(SIGXFSZ, handler_));
  }

 private:
  void (*handler_)(int);
  rlimit usual_{};
};

template <class Work>
std::string failure_on_small_disk(const Work& work) {
  const SmallDisk disk;
  return failure(work);
}

}  // namespace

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

TEST_CASE("a pipe is written to and read from, as in process substitution") {
  std::array<int, 2> ends{};
  REQUIRE(::pipe(ends.data()) == 0);
  write_whole("/dev/fd/" + std::to_string(ends[1]), "log_x\r\n");
  ::close(ends[1]);
  CHECK(read_text("/dev/fd/" + std::to_string(ends[0])) == "log_x\n");
  ::close(ends[0]);
}

TEST_CASE("a file is replaced whole, through links and with its permissions") {
  const Scratch folder;
  const std::string path = folder.save("a", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("a", folder / "link");
  write_whole(folder / "link", "new");
  CHECK((fs::is_symlink(folder / "link") && read_bytes(path) == "new"));
  CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  check_holds(failure_on_small_disk([&] { write_whole(path, std::string(5000, 'x')); }),
              "cannot write '" + path);
  CHECK(read_bytes(path) == "new");
  CHECK(folder.listing() == "a link ");
  fs::create_symlink("loop", folder / "loop");
  check_holds(failure([&] { write_whole(folder / "loop", ""); }), "circle");
  check_holds(failure([&] { write_whole(folder.path(), ""); }), "names a folder");
  check_holds(failure([&] { write_whole(folder / "gone/a", ""); }), "No such file");
  check_holds(failure([&] { prepare_folder(folder / "a/b"); }), "cannot make the folder");
}

TEST_CASE("an unwritable folder is named, and keeps what it holds" * doctest::skip(::geteuid() == 0)) {
  const Scratch folder;
  store(folder.path(), result("a", Verdict::proved));
  fs::permissions(folder.path(), fs::perms::owner_write, fs::perm_options::remove);
  check_holds(failure([&] { prepare_folder(folder.path()); }), "Permission denied");
  check_holds(failure([&] { store(folder.path(), result("a", Verdict::undecided)); }), "Permission denied");
  CHECK(folder.listing() == "a.json ");
  fs::permissions(folder.path(), fs::perms::owner_write, fs::perm_options::add);
}

TEST_CASE("a rerun leaves one file for a claim, with its latest verdict") {
  const Scratch folder;
  CHECK(store(folder.path(), result("a", Verdict::proved)) == folder / "a.json");
  CHECK(store(folder.path(), result("a", Verdict::undecided)) == folder / "a.undecided");
  CHECK(folder.listing() == "a.undecided ");
  store(folder.path(), result("a", Verdict::refuted));
  CHECK(folder.listing() == "a.json ");
  const Certificate large = result("a", Verdict::undecided, std::string(5000, 'x'));
  check_holds(failure_on_small_disk([&] { store(folder.path(), large); }), "cannot write");
  CHECK(folder.listing() == "a.json ");
  CHECK(read_certificate(read_bytes(folder / "a.json")).verdict == Verdict::refuted);
  check_holds(failure([&] { store(folder.path(), result("../a", Verdict::proved)); }), "cannot name a file");
}

TEST_CASE("a file that is not a certificate is neither replaced nor removed") {
  const Scratch folder;
  folder.save("notes.json", "{\"my\": \"notes\"}");
  check_holds(failure([&] { store(folder.path(), result("notes", Verdict::proved)); }),
              "is not a certificate");
  store(folder.path(), result("notes", Verdict::undecided));
  CHECK(read_bytes(folder / "notes.json") == "{\"my\": \"notes\"}");
  folder.save("cut.json", write_certificate(result("cut", Verdict::proved)).substr(0, 50));
  folder.save("reformatted.json", " " + write_certificate(result("reformatted", Verdict::proved)));
  for (const char* id : {"cut", "reformatted"}) store(folder.path(), result(id, Verdict::undecided));
  CHECK(folder.listing() == "cut.undecided notes.json notes.undecided reformatted.undecided ");
}

TEST_CASE("a table takes the place of its earlier rows, and of nothing else") {
  const Scratch folder;
  const Certificate table = proved_table("t");
  const Certificate first = result("t-row1", Verdict::undecided);
  const Certificate second = result("t-row2", Verdict::proved);
  store(folder.path(), result("t-row9", Verdict::proved, "E_pi(x) <= 1/log(x)"));
  store(folder.path(), result("tt-row1", Verdict::proved));
  const std::string others = "t-row9.json ";
  CHECK(store_table(folder.path(), "t", {&table, &first, &second}).at(1) == folder / "t-row1.undecided");
  CHECK(folder.listing() == "t-row1.undecided t-row2.json " + others + "t.json tt-row1.json ");

  SUBCASE("when no row is proved any more") {
    store_table(folder.path(), "t", {&first});
    CHECK(folder.listing() == "t-row1.undecided " + others + "tt-row1.json ");
  }
  SUBCASE("when all are") {
    store_table(folder.path(), "t", {&table});
    CHECK(folder.listing() == others + "t.json tt-row1.json ");
  }
  SUBCASE("when it has become one claim") {
    store(folder.path(), result("t", Verdict::undecided));
    CHECK(folder.listing() == others + "t.undecided tt-row1.json ");
  }
  SUBCASE("but not when its last file does not fit on the disk") {
    const std::string before = folder.listing();
    const Certificate large = result("t-row3", Verdict::undecided, std::string(5000, 'x'));
    check_holds(failure_on_small_disk([&] {
                  store_table(folder.path(), "t", {&first, &large});
                }),
                "cannot write");
    CHECK(folder.listing() == before);
  }
}

}  // namespace pntcert::testing

// Writing files, whole or not at all.
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "app/io/output.hpp"
#include "app/io/text.hpp"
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

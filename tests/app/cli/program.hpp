// What the end-to-end tests share: running the program as a user does, in a folder of its own, and reading
// what it printed.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace pntcert::testing {

// A JSON value. Asking for a part that it lacks throws, which fails the test.
class Document {
 public:
  // Throws unless the text is exactly one document.
  static Document parse(const std::string& text);

  Document operator[](const std::string& key) const;
  Document operator[](std::size_t index) const;
  std::vector<Document> items() const;
  std::vector<std::string> texts() const;
  std::string text() const;
  // Of a decimal string within the range of a double, or "inf".
  double number() const;
  bool is_true() const;
  bool is_null() const;

 private:
  struct Value;
  explicit Document(Value value);

  std::shared_ptr<const Value> value_;
};

struct Run {
  int exit = 0;  // or 128 plus the signal that ended it
  std::string out;
  std::string err;

  Document json() const { return Document::parse(out); }
  // The first of the results.
  Document result() const { return json()["results"][0]; }
};

struct Conditions {
  std::map<std::string, std::string> environment{};
  // Both streams go to one terminal, and come back as `out`.
  bool terminal = false;
  // In place of a pipe.
  std::string output_file{};
  // No file may grow past this many bytes, as on a disk that fills up.
  std::optional<std::size_t> file_size_limit{};
};

// A new folder, removed with this. Programs run in it, and names of files are relative to it.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  // pntcert, with these arguments.
  Run run(std::vector<std::string> arguments, const Conditions& conditions = {}) const;
  // Any program on PATH. The exit is 127 if there is none of that name.
  Run run_program(std::vector<std::string> command, const Conditions& conditions = {}) const;

  const std::string& path() const { return path_; }
  std::string read(const std::string& name) const;
  void write(const std::string& name, const std::string& content) const;
  // The names in a folder, sorted, with spaces between them.
  std::string listing(const std::string& folder = ".") const;

 private:
  std::string path_;
};

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

// With the first `from` changed. Throws if there is none.
std::string replaced(std::string text, const std::string& from, const std::string& to);
std::vector<std::string> lines_of(const std::string& text);

}  // namespace pntcert::testing

// A TOML file as the readers of jobs and input sets see it: sections whose values are all text, with their
// lines. A number keeps its spelling, so that it never passes through a double.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "app/io/text.hpp"
#include "app/read/cases.hpp"
#include "app/read/claim.hpp"
#include "app/read/shipped.hpp"
#include "app/read/table.hpp"

namespace pntcert {

struct Value {
  enum class Kind { text, list, section };

  Kind kind = Kind::text;
  std::string key{};  // within a section
  std::string text{};
  std::vector<Value> items{};
  std::size_t line = 0;
};

// Throws InputError, as does all below.
Value parse_toml(const Source& source);

// A view of a section. Keys match in any letter case.
class Section {
 public:
  Section(const Source& source, const Value& value,
          std::shared_ptr<const Scope> scope = std::make_shared<const Scope>())
      : source_(&source), value_(&value), scope_(std::move(scope)) {}

  const Source& source() const { return *source_; }
  // Refuses any other key, and suggests the near match.
  void allow(const std::vector<std::string>& keys) const;
  // Refuses a file that names a later format.
  void check_format() const;

  bool has(std::string_view key) const { return find(key) != nullptr; }
  std::string text(std::string_view key) const;
  std::string text_or(std::string_view key, const std::string& fallback) const;
  // One text or a list of them.
  std::vector<std::string> texts(std::string_view key) const;
  // One section or a list of them; none if the key is missing.
  std::vector<Section> sections(std::string_view key) const;

  // `read` of the text under `key`, with the place put before an error.
  template <class Read>
  auto read(std::string_view key, const Read& read) const {
    const std::string value = text(key);
    return at(key, [&] { return read(value); });
  }

  // Runs `work`, and puts the place of `key`, or else of the section, before an error.
  template <class Work>
  auto at(std::string_view key, const Work& work) const {
    return at_line(source_->name, line(key), work);
  }

  [[noreturn]] void fail(std::string_view key, const std::string& cause) const;
  std::size_t line(std::string_view key = "") const;

  // What claims and assumptions have in common.

  // The definitions that hold here, and in the sections within this one.
  const Scope& scope() const { return *scope_; }
  // The same section with those under its key `let` too.
  Section with_definitions(bool as_defaults) const;
  // The id, which is safe as the name of a file.
  std::string id() const;
  // The point under `x_key`, or the one whose logarithm is under `log_key`.
  std::optional<Point> point(const std::string& x_key, const std::string& log_key) const;
  // From the keys from or from_log_x, and to or to_log_x.
  Range range() const;
  // The ends that are given by those keys, or by above and below, which leave their point out. From 0 on.
  RangeEnds ends() const;
  // The rows of the keys table, column and rows, from the key from or from_log_x on.
  Rows table(PrimeFunction f) const;
  // Whether those rows have a point x each, and no range of their own.
  bool starts_rows_by_x() const;
  // The rows of the keys table and rows, for any statement.
  std::vector<Case> cases(std::string_view statement) const;

 private:
  const Value* find(std::string_view key) const;
  Source table_file(std::string_view key) const;
  Rows rows_of_file(std::string_view key, PrimeFunction f, const std::optional<Point>& least) const;

  const Source* source_;
  const Value* value_;
  std::shared_ptr<const Scope> scope_;
};

}  // namespace pntcert

// What a formula may use beside the language: definitions, and one unknown constant. A definition is kept as
// it was written and is read where it is used, so definitions may come in any order, and may use a letter
// that only a row of a table or the search for a constant supplies. Everything here throws InputError.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/read/number.hpp"

namespace pntcert {

// The left side of a definition: "R" or "g(t)".
struct Head {
  std::string name;                       // a key of app/read/names.hpp
  std::vector<std::string> parameters{};  // keys too
  std::size_t end = 0;                    // in the text

  std::string text() const;
};

std::optional<Head> head_at(std::string_view text, std::size_t at);

struct Definition {
  Head head;
  std::string body;
  std::string origin;  // for messages: "--let", "job.toml:4"
  // It holds for a whole job, and gives way to a nearer one of the same name.
  bool is_default = false;
};

// From "R = 5.5666305" or "g(t) = t/log(t)".
Definition read_definition(std::string_view text, const std::string& origin);
Definition read_definition(std::string_view head, std::string_view body, const std::string& origin);

class Scope {
 public:
  Scope() = default;
  // With this letter, unless it is empty, for the unknown constant.
  explicit Scope(std::string_view unknown);

  // As it was spelled, and its key. Both are empty if there is none.
  const std::string& unknown() const { return unknown_; }
  const std::string& unknown_key() const { return unknown_key_; }
  const Definition* find(const std::string& name) const;
  bool has(const std::string& name) const { return name == unknown_key_ || find(name) != nullptr; }
  // Refuses a second meaning for a name. A default gives way, whichever comes first.
  void define(Definition definition);
  // Whether `name` may still be defined. `origin` is where that is tried.
  void require_open(const std::string& name, const std::string& origin) const;

  // What the text around the formula shows of 1,427.
  Mark comma = Mark::unknown;

 private:
  std::string unknown_;
  std::string unknown_key_;
  std::vector<std::shared_ptr<const Definition>> definitions_;
};

}  // namespace pntcert

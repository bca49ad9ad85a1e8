// A paper as passages of sentences, and a sentence as words, signs and formulas. The words and commas within
// a display belong to its sentence, like those around it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "app/extract/expansion.hpp"

namespace pntcert::extract {

struct Piece {
  // A gap is a wide space, or a new line, between two formulas of one display.
  enum class Kind { word, sign, gap, formula };

  Kind kind = Kind::word;
  std::string text{};  // of a word, in lower case
  std::size_t offset = 0;
  std::string label{};  // of the equation

  bool is(std::string_view word) const { return kind != Kind::formula && text == word; }
};

struct Sentence {
  std::vector<Piece> pieces{};
  // How deep in lists it stands, and whether it starts an item.
  std::size_t depth = 0;
  bool starts_item = false;
  // It stands between \if and \fi.
  bool is_conditional = false;
};

struct Passage {
  // A statement is a theorem or its like. Each paragraph of other text is a passage.
  enum class Kind { text, statement, definition, proof, heading };

  Kind kind = Kind::text;
  std::string environment{};
  std::string label{};
  // The title of a statement, in its square brackets.
  std::vector<Piece> title{};
  std::vector<Sentence> sentences{};
};

// Throws InputError.
std::vector<Passage> passages_of(const Paper& paper);

}  // namespace pntcert::extract

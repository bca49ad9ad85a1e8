// A paper as one text, with its \input files put in and its simple macros expanded. Nothing is run: a macro
// that needs more than substitution becomes a command that no reader knows.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pntcert::extract {

// The decoded text of a file that the paper names, or nothing if it is not to be had.
using Loader = std::function<std::optional<std::string>(const std::string& name)>;

struct Paper {
  struct Mark {
    std::size_t offset;
    std::size_t file;
    std::size_t line;
  };

  std::string text{};
  std::vector<std::string> files{};
  std::vector<Mark> marks{};
  // What \newtheorem declares: the heading for each environment, in lower case.
  std::map<std::string, std::string> headings{};
  // Files that could not be read, each with the place that names it.
  std::vector<std::string> missing{};

  const Mark& mark_at(std::size_t offset) const;
  // "intro.tex:12".
  std::string place(std::size_t offset) const;
};

// Throws InputError.
Paper expand(const std::string& name, std::string_view contents, const Loader& load);

}  // namespace pntcert::extract

// One file of a paper, without what TeX never reads as text: comments, verbatim text and \iffalse.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pntcert::extract {

struct TexFile {
  std::string name;
  std::string text{};
  // Where each line of the file starts in `text`.
  std::vector<std::size_t> lines{0};

  std::size_t line_at(std::size_t offset) const;
};

TexFile tex_file(std::string name, std::string_view contents);
// Whether the token opens a conditional that \fi closes.
bool is_conditional(std::string_view token);

}  // namespace pntcert::extract

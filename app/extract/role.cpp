#include "app/extract/role.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "app/extract/display.hpp"
#include "app/extract/words.hpp"
#include "app/io/text.hpp"
#include "app/read/names.hpp"
#include "app/read/scope.hpp"
#include "app/read/spellings.hpp"
#include "app/read/tex.hpp"

namespace pntcert::extract {
namespace {

constexpr std::string_view other_relations =
    " = \\in \\equiv \\mid \\nmid \\to \\rightarrow \\sim \\approx \\asymp \\ll \\gg \\subset \\subseteq "
    "\\coloneqq \\implies \\Rightarrow \\iff ∈ ≡ ";

struct Shape {
  // Between the inequality signs that stand in no bracket.
  std::vector<std::string_view> sides;
  std::vector<std::string_view> others;
};

Shape shape_of(std::string_view formula) {
  Shape shape;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at < formula.size();) {
    const std::string_view token = tex::token_at(formula, at);
    if (token == "(" || token == "[" || token == "{") ++depth;
    if (token == ")" || token == "]" || token == "}") --depth;
    if (depth == 0 && is_relation(token)) {
      shape.sides.push_back(formula.substr(start, at - start));
      start = at + token.size();
    }
    const bool is_other =
        is_among(other_relations, std::string(token)) || std::ranges::count(spellings::negations, token) > 0;
    if (depth == 0 && is_other) shape.others.push_back(token);
    at += token.size();
  }
  shape.sides.push_back(formula.substr(start));
  return shape;
}

// x_0, \eta_k and the letters of \operatorname{exp} are not the variable.
bool holds_variable(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view token = tex::token_at(text, at);
    at += token.size();
    if ((token == "x" || token == "n" || token == "k") && tex::token_at(text, at) != "_") return true;
    const bool is_subscript = token != "p" && tex::token_at(text, at) == "_";
    if (!is_subscript &&
        (!token.starts_with('\\') || std::ranges::count(spellings::fonts, token.substr(1)) == 0))
      continue;
    const std::size_t next = tex::skip_spaces(text, at + (is_subscript ? 1 : 0));
    if (token == "\\sum" || token == "\\prod") continue;
    at = tex::token_at(text, next) == "{" ? std::min(text.find('}', next), text.size())
                                          : next + tex::token_at(text, next).size();
  }
  return false;
}

// x, \log x, \sqrt{\log(x)}, x^{1/3} or p_n.
bool is_variable_side(std::string_view side) {
  constexpr auto ignored = std::to_array<Replacement>({{"\\log", ""},
                                                       {"\\ln", ""},
                                                       {"\\sqrt", ""},
                                                       {"\\left", ""},
                                                       {"\\right", ""},
                                                       {"\\forall", ""},
                                                       {"\\,", ""},
                                                       {"\\;", ""},
                                                       {"\\ ", ""},
                                                       {"p_", ""},
                                                       {"{", ""},
                                                       {"}", ""},
                                                       {"(", ""},
                                                       {")", ""},
                                                       {" ", ""}});
  const std::string rest = replaced(side, ignored);
  return rest.find_first_of("xnk") == 0 &&
         (rest.size() == 1 ||
          (rest[1] == '^' && rest.find_first_not_of("0123456789./", 2) == std::string::npos));
}

bool is_range(const Shape& shape, std::string_view formula) {
  if (shape.sides.size() == 1) {
    const std::size_t sign = std::min(formula.find("\\in"), formula.find("∈"));
    return shape.others.size() == 1 && sign != std::string_view::npos &&
           is_variable_side(formula.substr(0, sign)) && formula.find(',') != std::string_view::npos;
  }
  return shape.others.empty() && std::ranges::count_if(shape.sides, holds_variable) == 1 &&
         std::ranges::any_of(shape.sides, is_variable_side);
}

bool is_estimate(std::string_view formula) {
  const std::size_t equals = formula.find('=');
  const std::string bare = replaced(formula.substr(std::min(equals, formula.size())),
                                    std::to_array<Replacement>({{"{", ""}, {"}", ""}, {" ", ""}}));
  return std::ranges::any_of(std::array{"O^*", "O^\\ast", "O_\\le"},
                             [&](const char* mark) { return bare.find(mark) != std::string::npos; });
}

}  // namespace

bool has_inequality(std::string_view formula) {
  return shape_of(formula).sides.size() > 1 || is_estimate(formula);
}

Role role_of(std::string_view formula) {
  const Shape shape = shape_of(formula);
  if (is_range(shape, formula)) return Role::range;
  if (shape.sides.size() > 1 || is_estimate(formula))
    return holds_variable(formula) ? Role::claim : Role::other;
  const std::string bare = replaced(formula, std::to_array<Replacement>({{"{", ""}, {"}", ""}, {" ", ""}}));
  if (shape.others.empty() || is_among(" x\\in\\mathbbR n\\in\\mathbbN n\\in\\mathbbZ k\\in\\mathbbN ", bare))
    return Role::mention;
  const std::optional<Head> head = head_at(formula, 0);
  const std::string_view rest = head ? trimmed(formula.substr(head->end)) : "";
  // "B \approx 0.26" neither defines B nor assumes anything.
  if (rest.starts_with("\\approx") && shape.others.size() == 1 && is_free_name(head->name))
    return Role::mention;
  const bool defines = rest.starts_with("=") || rest.starts_with(":=") || rest.starts_with("\\coloneqq");
  return defines && is_free_name(head->name) && shape.others.size() == 1 ? Role::definition : Role::other;
}

}  // namespace pntcert::extract

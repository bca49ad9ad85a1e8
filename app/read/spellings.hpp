// Every spelling that the reader of pasted formulas knows, with the token that it becomes. Longer spellings
// stand before their beginnings.
#pragma once

#include <array>

#include "app/io/text.hpp"

// clang-format off
namespace pntcert::spellings {

// Meanings that make no token. The last two give the side of a bar that follows.
constexpr std::string_view nothing, space = " ", line = "\n", wide = "  ", left = "left", right = "right";

// "|(" and ")|" are bars whose side is known.
constexpr auto symbols = std::to_array<Replacement>({
    {"**", "^"}, {"<=", "<="}, {">=", ">="}, {"≤", "<="}, {"⩽", "<="}, {"≦", "<="}, {"≥", ">="}, {"⩾", ">="},
    {"≧", ">="}, {"<", "<"}, {">", ">"}, {"=", "="}, {"+", "+"}, {"-", "-"}, {"−", "-"}, {"–", "-"}, {"‐", "-"},
    {"‑", "-"}, {"*", "*"}, {"∗", "*"}, {"·", "×"}, {"⋅", "×"}, {"∙", "×"}, {"×", "×"}, {"/", "/"}, {"∕", "/"},
    {"⁄", "/"}, {"÷", "/"}, {"^", "^"}, {"ˆ", "^"}, {"_", "_"}, {"(", "("}, {")", ")"}, {"[", "["}, {"]", "]"},
    {"{", "{"}, {"}", "}"}, {"\\{", "["}, {"\\}", "]"}, {"|", "|"}, {"∣", "|"}, {"√", "√"},
    {",", ","}, {";", ","}, {":", ","}, {".", "."}, {"~", "~"}, {"∼", "≈"}, {"≈", "≈"}, {"≪", "≪"}, {"&", "&"},
    {"∈", "in"}, {"∀", "for"}, {"∞", "inf"}, {"Σ", "sum"}, {"∑", "sum"}, {"Π", "prod"}, {"∏", "prod"},
    {"π", "pi"}, {"𝜋", "pi"}, {"θ", "theta"}, {"ϑ", "theta"}, {"𝜃", "theta"}, {"𝜗", "theta"}, {"ψ", "psi"},
    {"𝜓", "psi"}, {"Λ", "Lambda"}, {"γ", "euler_gamma"}, {"𝛾", "euler_gamma"}, {"𝑥", "x"}, {"𝑛", "n"},
    {"𝑝", "p"}, {"𝑒", "e"}, {"ℯ", "e"}, {"\\mathcal{O}", "O"},
    {" ", space}, {"\\,", space}, {"\\;", space}, {"\\:", space}, {"\\ ", space}, {"\u00A0", space},
    {"\u2002", space}, {"\u2005", space}, {"\u2009", space}, {"\u200A", space}, {"\u202F", space},
    {"\u2061", space}, {"\u2062", space}, {"\\!", nothing}, {"\t", line}, {"\n", line}, {"\r", line},
    {"\u200B", line}, {"\u2003", wide}, {"$", wide}, {"\\(", wide}, {"\\)", wide}, {"\\[", wide}, {"\\]", wide},
    {"\\begin{equation}", wide}, {"\\end{equation}", wide}, {"\\begin{equation*}", wide},
    {"\\end{equation*}", wide}, {"\\begin{align}", wide}, {"\\end{align}", wide}, {"\\begin{align*}", wide},
    {"\\end{align*}", wide},
});

// After a backslash. The names of functions are commands too.
constexpr auto commands = std::to_array<Replacement>({
    {"le", "<="}, {"leq", "<="}, {"leqslant", "<="}, {"ge", ">="}, {"geq", ">="}, {"geqslant", ">="},
    {"lt", "<"}, {"gt", ">"}, {"sim", "≈"}, {"approx", "≈"}, {"ll", "≪"}, {"in", "in"}, {"forall", "for"},
    {"infty", "inf"}, {"cdot", "×"}, {"times", "×"}, {"ast", "*"}, {"sqrt", "√"}, {"frac", "frac"},
    {"tfrac", "frac"}, {"dfrac", "frac"}, {"over", "over"}, {"vert", "|"}, {"lvert", "|("}, {"rvert", ")|"},
    {"vartheta", "theta"}, {"left", left}, {"bigl", left}, {"Bigl", left}, {"biggl", left}, {"Biggl", left},
    {"right", right}, {"bigr", right}, {"Bigr", right}, {"biggr", right}, {"Biggr", right},
    {"big", nothing}, {"Big", nothing}, {"bigg", nothing}, {"Bigg", nothing}, {"limits", nothing},
    {"nolimits", nothing}, {"nonumber", nothing}, {"notag", nothing}, {"displaystyle", space},
    {"textstyle", space}, {"quad", wide}, {"qquad", wide},
});

// Each holds one name, or prose, in braces.
constexpr auto fonts = std::to_array<std::string_view>(
    {"\\operatorname", "\\mathrm", "\\textrm", "\\textup", "\\text", "\\mbox", "\\hbox"});

// Names beside the functions of the plain language.
constexpr auto names = std::to_array<Replacement>({
    {"x", "x"}, {"n", "n"}, {"k", "k"}, {"p", "p"}, {"e", "e"}, {"ln", "log"}, {"Abs", "abs"},
    {"prime", "prime"}, {"primepi", "primepi"}, {"sum", "sum"}, {"prod", "prod"}, {"Lambda", "Lambda"},
    {"euler_gamma", "euler_gamma"}, {"EulerGamma", "euler_gamma"}, {"gamma", "euler_gamma"},
    {"mertens_B", "mertens_B"}, {"mertens_E", "mertens_E"},
});

// In any letter case.
constexpr auto prose = std::to_array<Replacement>({
    {"for all", "for"}, {"for every", "for"}, {"for each", "for"}, {"for any", "for"}, {"for", "for"},
    {"valid for", "for"}, {"holds for all", "for"}, {"holds for", "for"}, {"if", "for"}, {"when", "for"},
    {"whenever", "for"}, {"where", "for"}, {"provided that", "for"}, {"provided", "for"},
    {"we have", "then"}, {"one has", "then"}, {"then", "then"}, {"and", "and"},
    {"real numbers", "real"}, {"real number", "real"}, {"real", "real"}, {"integers", "whole"},
    {"integer", "whole"}, {"there is a prime", "some prime"}, {"there exists a prime", "some prime"},
    {"there is at least one prime", "some prime"}, {"there exists at least one prime", "some prime"},
    {"in the interval", "in"}, {"in", "in"}, {"with", "with"}, {"such that", "with"},
    {"infinity", "inf"}, {"inf", "inf"},
});

constexpr auto raised = std::to_array<Replacement>({
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"},
    {"⁹", "9"}, {"⁻", "-"}, {"⁺", "+"}, {"ᐟ", "/"}, {"⁽", "("}, {"⁾", ")"}, {"ˣ", "x"}, {"ⁿ", "n"},
});

constexpr auto lowered = std::to_array<Replacement>({
    {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"}, {"₄", "4"}, {"₅", "5"}, {"₆", "6"}, {"₇", "7"}, {"₈", "8"},
    {"₉", "9"}, {"₋", "-"}, {"₊", "+"}, {"ₙ", "n"}, {"ₖ", "k"},
});

constexpr auto roots = std::to_array<Replacement>({{"∛", "3"}, {"∜", "4"}});

constexpr auto group_separators =
    std::to_array<std::string_view>({"\\,", "\u2009", "\u202F", "\u00A0", " ", "_", "'", "’"});

}  // namespace pntcert::spellings
// clang-format on

// Every spelling that the reader of pasted formulas knows, with the token that it becomes. Longer spellings
// stand before their beginnings.
#pragma once

#include <array>

#include "app/io/text.hpp"

// clang-format off
namespace pntcert::spellings {

// Meanings that make no token.
constexpr std::string_view nothing, space = " ", line = "\n", wide = "  ";

constexpr std::string_view differential = "d of dt";

// "|(" and ")|" are bars whose side is known.
constexpr auto symbols = std::to_array<Replacement>({
    {"**", "^"}, {":=", "="}, {"≔", "="}, {"∫", "∫"}, {"≡", "≡"}, {"⌊", "⌊"}, {"⌋", "⌋"}, {"⌈", "⌈"}, {"⌉", "⌉"},
    {"φ", "phi"}, {"ϕ", "phi"},
    {"<=", "<="}, {">=", ">="}, {"≤", "<="}, {"⩽", "<="}, {"≦", "<="}, {"≥", ">="}, {"⩾", ">="},
    {"≧", ">="}, {"<", "<"}, {">", ">"}, {"=", "="}, {"+", "+"}, {"-", "-"}, {"−", "-"}, {"–", "-"}, {"‐", "-"},
    {"‑", "-"}, {"*", "*"}, {"∗", "*"}, {"·", "×"}, {"⋅", "×"}, {"∙", "×"}, {"×", "×"}, {"/", "/"}, {"∕", "/"},
    {"⁄", "/"}, {"÷", "/"}, {"^", "^"}, {"ˆ", "^"}, {"_", "_"}, {"(", "("}, {")", ")"}, {"[", "["}, {"]", "]"},
    {"{", "{"}, {"}", "}"}, {"\\{", "["}, {"\\}", "]"}, {"|", "|"}, {"∣", "|"}, {"√", "√"},
    {",", ","}, {";", ","}, {":", ","}, {".", "."}, {"~", "~"}, {"∼", "≈"}, {"≈", "≈"}, {"≪", "≪"}, {"&&", wide}, {"&", "&"},
    {"∈", "in"}, {"∀", "for"}, {"∞", "inf"}, {"Σ", "sum"}, {"∑", "sum"}, {"Π", "prod"}, {"∏", "prod"},
    {"π", "pi"}, {"𝜋", "pi"}, {"θ", "theta"}, {"ϑ", "theta"}, {"𝜃", "theta"}, {"𝜗", "theta"}, {"ψ", "psi"},
    {"𝜓", "psi"}, {"Λ", "Lambda"}, {"γ", "euler_gamma"}, {"𝛾", "euler_gamma"}, {"𝑥", "x"}, {"𝑛", "n"},
    {"𝑝", "p"}, {"𝑒", "e"}, {"ℯ", "e"}, {"\\mathcal{O}", "O"},
    {" ", space}, {"\\,", space}, {"\\;", space}, {"\\:", space}, {"\\ ", space}, {"\u00A0", space},
    {"\u2002", space}, {"\u2005", space}, {"\u2009", space}, {"\u200A", space}, {"\u202F", space},
    {"\u2061", space}, {"\u2062", space}, {"\\!", nothing}, {"\t", line}, {"\n", line}, {"\r", line},
    {"\u200B", line}, {"\u2003", wide}, {"$", wide}, {"\\(", wide}, {"\\)", wide}, {"\\[", wide}, {"\\]", wide},
});

// After a backslash, with no arguments. The names of functions are commands too.
constexpr auto commands = std::to_array<Replacement>({
    {"le", "<="}, {"leq", "<="}, {"leqq", "<="}, {"leqslant", "<="}, {"ge", ">="}, {"geq", ">="}, {"geqq", ">="},
    {"geqslant", ">="}, {"lt", "<"}, {"gt", ">"}, {"sim", "≈"}, {"approx", "≈"}, {"asymp", "≈"}, {"simeq", "≈"},
    {"ll", "≪"}, {"gg", "≪"}, {"lesssim", "≪"}, {"gtrsim", "≪"}, {"in", "in"}, {"forall", "for"},
    {"infty", "inf"}, {"cdot", "×"}, {"times", "×"}, {"ast", "*"}, {"over", "over"}, {"vert", "|"},
    {"lvert", "|("}, {"rvert", ")|"}, {"lbrack", "["}, {"rbrack", "]"}, {"vartheta", "theta"},
    {"coloneqq", "="}, {"int", "∫"}, {"equiv", "≡"}, {"bmod", "mod"}, {"mod", "mod"}, {"varphi", "phi"},
    {"lfloor", "⌊"}, {"rfloor", "⌋"}, {"lceil", "⌈"}, {"rceil", "⌉"},
    {"limits", nothing}, {"nolimits", nothing}, {"nonumber", nothing}, {"notag", nothing},
    {"displaystyle", space}, {"textstyle", space}, {"thinspace", space}, {"quad", wide}, {"qquad", wide},
});

// Relations that are denied. None is a claim, and the relation itself is the worst thing to suggest.
constexpr auto negations = std::to_array<std::string_view>({
    "\\not", "\\ne", "\\neq", "\\nle", "\\nleq", "\\nleqq", "\\nleqslant", "\\nless", "\\nlt", "\\nge", "\\ngeq",
    "\\ngeqq", "\\ngeqslant", "\\ngtr", "\\ngt", "\\notin", "\\nsim", "≠", "≰", "≱", "≮", "≯", "∉", "\u0338",
});

constexpr auto fractions = std::to_array<std::string_view>({"frac", "dfrac", "tfrac", "cfrac", "nicefrac"});

// Each sets the size of the bracket that it takes, and gives the token for a bar.
constexpr auto sizes = std::to_array<Replacement>({
    {"left", "|("}, {"bigl", "|("}, {"Bigl", "|("}, {"biggl", "|("}, {"Biggl", "|("},
    {"right", ")|"}, {"bigr", ")|"}, {"Bigr", ")|"}, {"biggr", ")|"}, {"Biggr", ")|"},
    {"big", "|"}, {"Big", "|"}, {"bigg", "|"}, {"Bigg", "|"},
});

// Each takes one name, or prose.
constexpr auto fonts = std::to_array<std::string_view>(
    {"operatorname", "mathop", "mathrm", "mathit", "textrm", "textup", "textit", "textnormal", "text", "emph",
     "mbox", "hbox"});

// Environments that set a formula apart, with or without a star.
constexpr auto displays = std::to_array<std::string_view>(
    {"equation", "align", "aligned", "gather", "gathered", "multline", "split", "eqnarray", "displaymath", "math"});

// Names beside the functions of the plain language.
constexpr auto names = std::to_array<Replacement>({
    {"x", "x"}, {"n", "n"}, {"k", "k"}, {"p", "p"}, {"e", "e"}, {"ln", "log"}, {"O", "O"},
    {"prime", "prime"}, {"primepi", "primepi"}, {"sum", "sum"}, {"prod", "prod"}, {"Lambda", "Lambda"},
    {"euler_gamma", "euler_gamma"}, {"EulerGamma", "euler_gamma"}, {"gamma", "euler_gamma"},
    {"mertens_B", "mertens_B"}, {"mertens_E", "mertens_E"},
    {"integral", "integral"}, {"diff", "diff"}, {"phi", "phi"}, {"euler_phi", "phi"}, {"EulerPhi", "phi"},
    {"totient", "phi"}, {"PrimePi", "primepi"}, {"prime_pi", "primepi"}, {"Prime", "prime"},
    {"nth_prime", "prime"}, {"LogIntegral", "li"}, {"log_integral", "li"}, {"Pi", "pi"}, {"ceiling", "ceil"},
    {"Ceiling", "ceil"},
});

// In any letter case.
constexpr auto prose = std::to_array<Replacement>({
    {"for all", "for"}, {"for every", "for"}, {"for each", "for"}, {"for any", "for"}, {"for", "for"},
    {"valid", "then"}, {"holds true", "then"}, {"holds", "then"}, {"is valid", "then"}, {"if", "for"}, {"when", "for"},
    {"let", "for"}, {"assume that", "for"}, {"assume", "for"}, {"suppose that", "for"}, {"suppose", "for"},
    {"whenever", "for"}, {"where", "for"}, {"provided that", "for"}, {"provided", "for"},
    {"we have that", "then"}, {"we have", "then"}, {"one has", "then"}, {"then", "then"}, {"and", "and"},
    {"real numbers", "real"}, {"real number", "real"}, {"real", "real"}, {"integers", "whole"},
    {"integer", "whole"}, {"there is a prime", "some prime"}, {"there exists a prime", "some prime"},
    {"there is at least one prime", "some prime"}, {"there exists at least one prime", "some prime"},
    {"there is always a prime", "some prime"}, {"contains a prime", "has prime"},
    {"contains at least one prime", "has prime"}, {"the interval", "interval"}, {"in the interval", "in"},
    {"in the open interval", "in"}, {"in the closed interval", "in"}, {"in", "in"}, {"on the interval", "on"},
    {"on", "on"}, {"with", "with"}, {"such that", "with"}, {"satisfying", "with"}, {"mod", "mod"},
    {"is decreasing", "falls"}, {"is non-increasing", "falls"}, {"is increasing", "rises"},
    {"is non-decreasing", "rises"}, {"is strictly decreasing", "falls strictly"},
    {"is strictly increasing", "rises strictly"}, {"is euler's constant", "= euler_gamma"},
    {"is the euler-mascheroni constant", "= euler_gamma"}, {"is the euler constant", "= euler_gamma"},
    {"is the meissel-mertens constant", "= mertens_B"},
    {"infinity", "inf"}, {"inf", "inf"},
});

// With the names of their commands.
constexpr auto greek = std::to_array<Replacement>({
    {"α", "alpha"}, {"β", "beta"}, {"γ", "gamma"}, {"𝛾", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"},
    {"ϵ", "epsilon"}, {"ζ", "zeta"}, {"η", "eta"}, {"θ", "theta"}, {"ϑ", "theta"}, {"κ", "kappa"},
    {"λ", "lambda"}, {"μ", "mu"}, {"ν", "nu"}, {"ξ", "xi"}, {"π", "pi"}, {"ρ", "rho"}, {"σ", "sigma"},
    {"τ", "tau"}, {"φ", "phi"}, {"ϕ", "phi"}, {"χ", "chi"}, {"ψ", "psi"}, {"ω", "omega"}, {"Γ", "Gamma"},
    {"Δ", "Delta"}, {"Θ", "Theta"}, {"Λ", "Lambda"}, {"Φ", "Phi"}, {"Ψ", "Psi"}, {"Ω", "Omega"},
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

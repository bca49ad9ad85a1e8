#include "app/extract/expansion.hpp"

#include <map>

#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {
namespace {

extract::Paper expanded(const std::string& text, const std::map<std::string, std::string>& files = {}) {
  return extract::expand("main.tex", text, [&](const std::string& name) {
    return files.contains(name) ? std::optional(files.at(name)) : std::nullopt;
  });
}

}  // namespace

TEST_CASE("macros are expanded as TeX expands them") {
  const Pairs texts{
      {R"(\newcommand{\f}[2][3]{#1+#2}\f{a}\f[b]c)", "3+ab+c"},
      {R"(\def\a#1#2{#2\le#1}\a xy)", R"(y\le x)"},
      {R"(\def\a{\b}\def\b#1{(#1)}\a x)", "(x)"},
      {R"(\def\a{1}\let\b=\a\def\a{2}\b\a)", "12"},
      {R"(\let\old\le\renewcommand{\le}{\old\!}\le)", R"(\le\!)"},
      {R"(\def\a{1}{\def\a{2}\a}\a\providecommand{\a}{3}\a)", "{2}11"},
      {R"(\def\a{2x}\frac\a b)", R"(\frac{2x}{b})"},
      {R"(\DeclarePairedDelimiter\abs{|}{|}\abs*{x}\abs[\big]{y})", R"(\left| x\right|\left| y\right|)"},
      {"1% one\n  2\\%\\le%\nx", R"(12\%\le x)"},
      {R"(a\iffalse b\ifx c\fi d\fi e\verb|%|f)", "a ef"},
      {"a\\begin{comment}\\def\\le{>}\\end{comment}\\le", "a\\le"},
      {"For\u00A0x", "For x"},
      // These need more than substitution.
      {R"(\def\le#1.{>}\le)", R"(\unexpandedle)"},
      {R"(\ifdraft\def\c{1}\else\def\c{2}\fi\c)", R"(\ifdraft\else\fi\unexpandedc)"},
  };
  for (const auto& [text, expected] : texts) CHECK(expanded(text).text == expected);
}

TEST_CASE("each place has its file and line") {
  const extract::Paper paper = expanded("\\input{defs}% one\n% two\nA\n\\input sub/b \\input{gone}\n\\z",
                                        {{"defs.tex", "\\def\\z{\nZ}"}, {"sub/b.tex", "\n\nB"}});
  CHECK(paper.place(paper.text.find('A')) == "main.tex:3");
  CHECK(paper.place(paper.text.find('B')) == "sub/b.tex:3");
  CHECK(paper.place(paper.text.find('Z')) == "main.tex:5");
  CHECK(paper.missing == std::vector<std::string>{"main.tex:4: 'gone'"});
}

TEST_CASE("expansion has limits") {
  CHECK_THROWS_AS(expanded(R"(\def\a{\a}\a)"), LimitError);
  CHECK_THROWS_AS(expanded(R"(\def\a#1{\a{#1#1}}\a x)"), LimitError);
  CHECK_THROWS_AS(expanded(R"(\input{a})", {{"a.tex", R"(\input{a}x)"}}), LimitError);
  CHECK_THROWS_AS(expanded(repeated("\\input{a}", 1001)), LimitError);
  CHECK_THROWS_AS(expanded(std::string((8U << 20U) + 1, 'a')), LimitError);
  check_holds(failure([] { expanded("\n\\newcommand{\\a}{b"); }), "main.tex:2: expected '}'");
}

}  // namespace pntcert::testing

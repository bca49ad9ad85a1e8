#include "app/results/bibliography.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <utility>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/latex.hpp"
#include "app/results/version.hpp"

namespace pntcert::results {
namespace {

using Work = Bibliography::Work;

struct KnownWork {
  // A citation names it by these two, side by side.
  std::string_view names, place;
  Work work;
};

constexpr const char* fks2_citation = "Fiori, Kadiri, Swidinsky, Res. Number Theory 9 (2023)";

const std::vector<KnownWork>& known_works() {
  static const std::string fks = "Fiori, Andrew and Kadiri, Habiba and Swidinsky, Joshua";
  static const Work mty{"MossinghoffTrudgianYang2024",
                        "article",
                        "Mossinghoff, Michael J. and Trudgian, Timothy S. and Yang, Andrew",
                        "Explicit zero-free regions for the {R}iemann zeta-function",
                        "Res. Number Theory",
                        "10",
                        "2024",
                        "",
                        "Paper No. 11"};
  static const std::vector<KnownWork> works{
      {"Bennett, Martin, O'Bryant, Rechnitzer",
       ", Illinois J. Math. 62 (2018)",
       {"BennettMartinOBryantRechnitzer2018", "article",
        "Bennett, Michael A. and Martin, Greg and O'Bryant, Kevin and Rechnitzer, Andrew",
        "Explicit bounds for primes in arithmetic progressions", "Illinois J. Math.", "62", "2018",
        "427--532"}},
      {"Fiori, Kadiri, Swidinsky",
       ", Res. Number Theory 9 (2023)",
       {"FioriKadiriSwidinsky2023b", "article", fks,
        "Sharper bounds for the error term in the prime number theorem", "Res. Number Theory", "9", "2023",
        "", "Paper No. 63"}},
      {"Fiori, Kadiri, Swidinsky",
       ", J. Math. Anal. Appl. 527 (2023)",
       {"FioriKadiriSwidinsky2023a", "article", fks,
        "Sharper bounds for the {C}hebyshev function {$\\psi(x)$}", "J. Math. Anal. Appl.", "527", "2023", "",
        "Paper No. 127426"}},
      {"Bellotti",
       ", J. Math. Anal. Appl. 536 (2024)",
       {"Bellotti2024", "article", "Bellotti, Chiara",
        "Explicit bounds for the {R}iemann zeta function and a new zero-free region", "J. Math. Anal. Appl.",
        "536", "2024", "", "Paper No. 128249"}},
      {"Bellotti, Trudgian, Yang",
       ", arXiv:2603.21490",
       {"BellottiTrudgianYang2026", "misc", "Bellotti, Chiara and Trudgian, Timothy S. and Yang, Andrew",
        "Zero-free regions inspired by work of {H}eath-{B}rown", "", "", "2026", "", "arXiv:2603.21490"}},
      {"Bellotti, Wong",
       ", Math. Comp., arXiv:2412.15470",
       {"BellottiWong2025", "article", "Bellotti, Chiara and Wong, Peng-Jie",
        "Improved estimates for the argument and zero-counting function of the {R}iemann zeta-function",
        "Math. Comp.", "", "2025", "", "arXiv:2412.15470"}},
      {"Bhattacharjee",
       ", MSc thesis, Lethbridge (2024)",
       {"Bhattacharjee2024", "misc", "Bhattacharjee, Sreerupa",
        "A survey of {B}{\\\"u}the's method for estimating prime counting functions", "", "", "2024", "",
        "MSc thesis, University of Lethbridge"}},
      {"Broadbent, Kadiri, Lumley, Ng, Wilk",
       ", Math. Comp. 90 (2021)",
       {"BroadbentKadiriLumleyNgWilk2021", "article",
        "Broadbent, Samuel and Kadiri, Habiba and Lumley, Allysa and Ng, Nathan and Wilk, Kirsten",
        "Sharper bounds for the {C}hebyshev function {$\\theta(x)$}", "Math. Comp.", "90", "2021",
        "2281--2315"}},
      {"Büthe",
       ", Math. Comp. 85 (2016)",
       {"Buthe2016", "article", "B{\\\"u}the, Jan",
        "Estimating {$\\pi(x)$} and related functions under partial {RH} assumptions", "Math. Comp.", "85",
        "2016", "2483--2498"}},
      {"Büthe",
       ", Math. Comp. 87 (2018)",
       {"Buthe2018", "article", "B{\\\"u}the, Jan", "An analytic method for bounding {$\\psi(x)$}",
        "Math. Comp.", "87", "2018", "1991--2009"}},
      {"Chirre, Helfgott",
       ", arXiv:2512.15709",
       {"ChirreHelfgott2025", "misc", "Chirre, Andr{\\'e}s and Helfgott, Harald Andr{\\'e}s",
        "Optimal bounds for sums of non-negative arithmetic functions", "", "", "2025", "",
        "arXiv:2512.15709"}},
      {"Chourasiya, Simonič",
       ", arXiv:2507.15184",
       {"ChourasiyaSimonic2025", "misc", "Chourasiya, Shashi and Simoni{\\v{c}}, Aleksander",
        "An explicit form of {I}ngham's zero density estimate", "", "", "2025", "", "arXiv:2507.15184"}},
      {"Costa Pereira",
       ", Math. Comp. 44 (1985)",
       {"CostaPereira1985", "article", "Costa Pereira, N.",
        "Estimates for the {C}hebyshev function {$\\psi(x)-\\theta(x)$}", "Math. Comp.", "44", "1985",
        "211--221"}},
      {"Cully-Hugill, Johnston",
       ", Int. J. Number Theory 19 (2023)",
       {"CullyHugillJohnston2023", "article", "Cully-Hugill, Michaela and Johnston, Daniel R.",
        "On the error term in the explicit formula of {R}iemann--von {M}angoldt", "Int. J. Number Theory",
        "19", "2023", "1205--1228"}},
      {"Ford",
       ", Zero-free regions for the Riemann zeta function (2002)",
       {"Ford2002", "misc", "Ford, Kevin", "Zero-free regions for the {R}iemann zeta function", "", "",
        "2002", "", "arXiv:1910.08205"}},
      {"Hasanalizade, Shen, Wong",
       ", J. Number Theory 235 (2022)",
       {"HasanalizadeShenWong2022", "article", "Hasanalizade, Elchin and Shen, Quanli and Wong, Peng-Jie",
        "Counting zeros of the {R}iemann zeta function", "J. Number Theory", "235", "2022", "219--241"}},
      {"Mossinghoff, Trudgian",
       ", J. Number Theory 157 (2015)",
       {"MossinghoffTrudgian2015", "article", "Mossinghoff, Michael J. and Trudgian, Timothy S.",
        "Nonnegative trigonometric polynomials and a zero-free region for the {R}iemann zeta-function",
        "J. Number Theory", "157", "2015", "329--349"}},
      {"Mossinghoff, Trudgian, Yang", ", Res. Number Theory 10 (2024)", mty},
      {"Mossinghoff, Trudgian, Yang", ", arXiv:2212.06867", mty},
      {"Oliveira e Silva, Herzog, Pardi",
       ", Math. Comp. 83 (2014)",
       {"OliveiraHerzogPardi2014", "article",
        "{Oliveira e Silva}, Tom{\\'a}s and Herzog, Siegfried and Pardi, Silvio",
        "Empirical verification of the even {G}oldbach conjecture and computation of prime gaps up to {$4 "
        "\\cdot 10^{18}$}",
        "Math. Comp.", "83", "2014", "2033--2060"}},
      {"Platt, Trudgian",
       ", Bull. Lond. Math. Soc. 53 (2021)",
       {"PlattTrudgian2021", "article", "Platt, Dave and Trudgian, Tim",
        "The {R}iemann hypothesis is true up to {$3 \\cdot 10^{12}$}", "Bull. Lond. Math. Soc.", "53", "2021",
        "792--797"}},
      {"Schoenfeld",
       ", Math. Comp. 30 (1976)",
       {"Schoenfeld1976", "article", "Schoenfeld, Lowell",
        "Sharper bounds for the {C}hebyshev functions {$\\theta(x)$} and {$\\psi(x)$}. {II}", "Math. Comp.",
        "30", "1976", "337--360"}},
      {"Yang",
       ", J. Math. Anal. Appl. 534 (2024)",
       {"Yang2024", "article", "Yang, Andrew",
        "Explicit bounds on {$\\zeta(s)$} in the critical strip and a zero-free region",
        "J. Math. Anal. Appl.", "534", "2024", "", "Paper No. 128124"}},
  };
  return works;
}

// The key depends on the text alone, so that two exports agree on it. The hash is FNV-1a.
Work work_of_its_own(const std::string& citation) {
  std::uint32_t hash = 2166136261U;
  for (const char c : citation) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  // BibTeX counts an escaped brace too.
  constexpr std::array<Replacement, 2> braces{{{"\\{", "$\\lbrace$"}, {"\\}", "$\\rbrace$"}}};
  return {.key = fmt::format("source-{:08x}", hash),
          .type = "misc",
          .note = replaced(latex_text(citation), braces)};
}

// The length of a start such as ", Theorem 2", which belongs inside \cite.
std::size_t place_at_start(std::string_view text) {
  constexpr std::array starts{", Theorem", ", Corollary", ", Proposition", ", Lemma", ", Table", ", ("};
  if (std::ranges::none_of(starts, [&](const char* start) { return text.starts_with(start); })) return 0;
  return std::min(text.find_first_of(",;[]", 1), text.size());
}

// "A. Author and B. Other", from BibTeX's "Author, A. and Other, B.".
std::string in_reading_order(std::string_view authors) {
  constexpr std::string_view between = " and ";
  const std::size_t end = authors.find(between), comma = authors.find(", ");
  if (comma == authors.npos) return std::string(authors);
  const std::string_view first = authors.substr(0, end);
  const std::string name = fmt::format("{} {}", first.substr(comma + 2), first.substr(0, comma));
  return end == authors.npos ? name : name + ", " + in_reading_order(authors.substr(end + between.size()));
}

}  // namespace

std::string Bibliography::cite(const Work& work, const std::string& place) {
  if (std::ranges::count(cited_, work.key, &Work::key) == 0) cited_.push_back(work);
  return "\\cite" + (place.empty() ? "" : "[" + latex_text(place) + "]") + "{" + work.key + "}";
}

std::string Bibliography::cite(const std::string& citation) {
  std::string text;
  std::size_t done = 0;
  for (std::size_t i = 0; i < citation.size(); i = std::max(i + 1, done)) {
    const std::string_view rest = std::string_view(citation).substr(i);
    const auto known = std::ranges::find_if(known_works(), [&](const KnownWork& one) {
      return rest.starts_with(one.names) && rest.substr(one.names.size()).starts_with(one.place);
    });
    if (known == known_works().end()) continue;
    const std::size_t end = i + known->names.size() + known->place.size();
    const std::size_t length = place_at_start(std::string_view(citation).substr(end));
    text += latex_text(citation.substr(done, i + known->names.size() - done)) + "~" +
            cite(known->work, length == 0 ? "" : citation.substr(end + 2, length - 2));
    done = end + length;
  }
  return done == 0 ? cite(work_of_its_own(citation)) : text + latex_text(citation.substr(done));
}

std::string Bibliography::cite_pntcert() {
  return "pntcert~" PNTCERT_VERSION "~" +
         cite(Work{.key = "pntcert",
                   .type = "misc",
                   .author = "{The pntcert project}",
                   .title = "{pntcert}: certified explicit bounds on the primes",
                   .note = "Software, version " PNTCERT_VERSION});
}

std::string Bibliography::cite_fks2() { return cite(std::string(fks2_citation)); }

std::string Bibliography::environment() const {
  std::string text = "\\begin{thebibliography}{99}\n";
  for (const Work& work : cited_) {
    const std::string issue = work.journal + (work.volume.empty() ? "" : " " + work.volume);
    std::vector<std::string> parts{in_reading_order(work.author),
                                   work.title.empty() ? "" : "\\emph{" + work.title + "}",
                                   issue,
                                   work.year,
                                   work.pages,
                                   work.note};
    std::erase(parts, "");
    text += wrapped("\\bibitem{" + work.key + "} ", joined(parts, ", ") + ".", 2);
  }
  return text + "\\end{thebibliography}\n";
}

std::string Bibliography::bibtex() const {
  std::string text;
  for (const Work& work : cited_) {
    text += fmt::format("{}@{}{{{},\n", text.empty() ? "" : "\n", work.type, work.key);
    // A style sorts an entry that has no author by the field `key`.
    const std::array<std::pair<const char*, std::string>, 8> fields{
        {{"author", work.author},
         {"key", work.author.empty() ? work.key : ""},
         {"title", work.title},
         {"journal", work.journal},
         {"volume", work.volume},
         {"year", work.year},
         {"pages", work.pages},
         {"note", work.note}}};
    for (const auto& [name, value] : fields) {
      if (!value.empty()) text += wrapped(fmt::format("  {} = ", name), "{" + value + "},", 4);
    }
    text += "}\n";
  }
  return text;
}

}  // namespace pntcert::results

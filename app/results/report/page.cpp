#include "app/results/report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "app/io/text.hpp"
#include "app/results/enclosure.hpp"
#include "app/results/prose/assumptions.hpp"
#include "app/results/report/markup.hpp"
#include "app/results/report/plot.hpp"
#include "app/results/report/proof.hpp"
#include "app/results/report/style.hpp"
#include "app/results/version.hpp"
#include "app/results/wording.hpp"

namespace pntcert::results::report {
namespace {

using Row = std::vector<std::string>;

// Set apart, so that its direction of writing does not reach the words around it.
std::string their(const std::string& text) { return "<bdi>" + html_text(text) + "</bdi>"; }
std::string paragraph(const std::string& html) { return "<p>" + html + "</p>\n"; }
std::string aside(const std::string& html) { return "<p class=\"soft\">" + html + "</p>\n"; }
std::string display(const std::string& html) { return "<div class=\"display\">" + html + "</div>\n"; }
std::string scrolling(const std::string& html) { return "<div class=\"scroll\">" + html + "</div>\n"; }

std::string notice(const std::string& html, bool grave = false) {
  return fmt::format("<div class=\"notice{}\">{}</div>\n", grave ? " grave" : "", html);
}

std::string table(const Row& heads, const std::vector<Row>& rows) {
  std::string html = "<table><thead><tr><th>" + joined(heads, "</th><th>") + "</th></tr></thead><tbody>\n";
  for (const Row& row : rows) html += "<tr><td>" + joined(row, "</td><td>") + "</td></tr>\n";
  return scrolling(html + "</tbody></table>");
}

// The first rows, then more behind a fold, and then only their number.
std::string folded_table(const Row& heads, std::vector<Row> rows) {
  constexpr std::size_t open = 8;
  constexpr std::size_t most = 100;
  if (rows.size() <= open + 2) return table(heads, rows);
  const std::size_t count = rows.size();
  rows.resize(std::min(count, most));
  const auto fold = rows.begin() + open;
  return table(heads, {rows.begin(), fold}) +
         fmt::format("<details><summary>{} more</summary>", count - open) + table(heads, {fold, rows.end()}) +
         (count > most ? aside(fmt::format("The other {} are in the file.", count - most)) : "") +
         "</details>\n";
}

std::string status_html(const Finding& finding) {
  const bool marked = finding.has_valid_steps() && finding.audited.audit.unrefereed;
  return fmt::format("<span class=\"status {0}\">{0}{1}</span>", name_of(finding.status), marked ? " †" : "");
}

std::string margin_html(const Finding& finding) {
  constexpr std::array<Replacement, 2> place{{{"at log x = ", "at&nbsp;log&nbsp;<i>x</i>&nbsp;=&nbsp;"},
                                              {"at log n = ", "at&nbsp;log&nbsp;<i>n</i>&nbsp;=&nbsp;"}}};
  return replaced(margin_text(finding.audited), place);
}

std::string range_html(const Audited& audited) {
  const Claim& claim = audited.audit.claim.value();
  return math(claim.range, variable_of(audited.certificate.claim), claim.from_open, claim.to_open);
}

std::string standing_html(const Finding& finding) {
  if (!finding.has_valid_steps() || finding.status == Status::undecided) return "";
  const Trust& trust = finding.audited.basis.trust;
  return name_of(trust.standing) +
         (trust.errata.empty() ? "" : ", <span class=\"conditional\">with errata</span>");
}

const std::string& title_of(const Finding& finding) {
  const std::string& id = finding.audited.certificate.claim.id;
  return id.empty() || id == lone_claim_id ? finding.audited.file : id;
}

std::string unrefereed_html(const Basis& basis) { return fmt::format("† This {}.", unrefereed_note(basis)); }

std::string provenance_html(const Assumption& known) {
  const Provenance& provenance = known.provenance();
  return their(known.text().citation) + " · " + name_of(provenance.standing) +
         (provenance.read_in.empty() ? "" : " · read in " + their(provenance.read_in)) +
         (provenance.erratum.empty() ? "" : " · <b>Erratum:</b> " + their(provenance.erratum)) +
         (provenance.caveat.empty() ? "" : " · <b>Caveat:</b> " + their(provenance.caveat));
}

// The file has the rows of a table that would flood the page.
std::string assumption_html(const Assumption& assumption) {
  return prose_html(stated_in_full(assumption, /*may_abridge=*/true));
}

// The known assumptions of the whole page, numbered in the order of their ids.
class References {
 public:
  explicit References(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      for (const Assumption& known : finding.audited.basis.known) {
        if (finding.has_valid_steps() && find(known) == list_.end()) list_.push_back(&known);
      }
    }
    std::ranges::stable_sort(list_, {}, &Assumption::id);
  }

  std::string number(const Assumption& assumption) const {
    if (find(assumption) == list_.end()) return "[not given: " + their(assumption.id()) + "]";
    return fmt::format("<a href=\"#assumption-{0}\">[{0}]</a>", find(assumption) - list_.begin() + 1);
  }

  std::string link(const Assumption& known) const {
    return number(known) + "&nbsp;" + their(label_of(known));
  }

  std::string section() const {
    if (list_.empty()) return "";
    std::string html = "<section id=\"assumptions\"><h2>Assumptions</h2>\n" +
                       paragraph(
                           "These results are taken on trust. Each is stated and cited as in the "
                           "auditor's own input sets, whatever a certificate calls it.") +
                       "<ol>\n";
    for (std::size_t i = 0; i < list_.size(); ++i) {
      html += fmt::format("<li id=\"assumption-{}\"><b>{}</b>{}<span class=\"soft\">{}</span></li>\n", i + 1,
                          their(list_[i]->id()), scrolling(assumption_html(*list_[i])),
                          provenance_html(*list_[i]));
    }
    return html + "</ol></section>\n";
  }

 private:
  std::vector<const Assumption*>::const_iterator find(const Assumption& known) const {
    return std::ranges::find_if(list_, [&](const Assumption* seen) { return seen->says_the_same(known); });
  }

  std::vector<const Assumption*> list_;
};

std::string table_claim_html(const Claim& claim, const ClaimText& text) {
  constexpr std::size_t at_each_end = 4;
  const std::size_t count = claim.table.size();
  std::vector<Row> rows;
  for (std::size_t i = 0; i < count; ++i) {
    if (i == at_each_end && count > 3 * at_each_end) {
      rows.push_back({"⋮", "⋮", "⋮"});
      i = count - at_each_end;
    }
    rows.push_back({std::to_string(i + 1), math(claim.table[i].from.expr()), math_number(text.rows[i][1])});
  }
  return display(math(Statement(Expr::error(claim.function), Relation::less_equal, Expr::letter("eps")))) +
         paragraph("for all real <i>x</i> ≥ <i>x</i><sub>0</sub>, in a table of " + counted(count, "row") +
                   ":") +
         "<div class=\"rows\">" + table({"Row", "<i>x</i><sub>0</sub>", "<i>ε</i>"}, rows) + "</div>";
}

std::string claim_html(const Finding& finding) {
  const Claim& claim = finding.audited.audit.claim.value();
  const bool holds = finding.status == Status::proved;
  if (!claim.statement) {
    return (holds ? "" : paragraph("The claim is that")) +
           table_claim_html(claim, finding.audited.certificate.claim);
  }
  const std::string all = claim.statement->is_on_whole_numbers() ? "all whole " : "all real ";
  std::string html = scrolling(paragraph((holds ? "For " : "The claim is that for ") + all +
                                         range_html(finding.audited) + ",")) +
                     display(math(*claim.statement));
  for (const auto& [name, meaning] : constant_meanings) {
    if (claim.statement->text().find(name) != std::string::npos)
      html += aside(math(Expr::named(name).value()) + " is " + meaning + ".");
  }
  return html;
}

std::string outcome_html(const Finding& finding) {
  const Audited& audited = finding.audited;
  if (!finding.has_valid_steps()) {
    return notice(fmt::format("<b>This file {}, and establishes nothing:</b> {}",
                              finding.status == Status::rejected ? "is rejected" : "cannot be read",
                              their(audited.reason)),
                  true);
  }
  std::string html;
  if (finding.status == Status::undecided) html = notice("<b>The claim is neither proved nor refuted.</b>");
  if (!audited.basis.not_given.empty()) {
    html += notice(
        fmt::format("<b>Not established.</b> The steps {} only under {} that the auditor was not given.",
                    audited.audit.counterexample ? "refute the claim" : "hold",
                    counted(audited.basis.not_given.size(), "assumption")));
  }
  if (finding.status == Status::conditional && audited.basis.not_given.empty())
    html += notice("<b>Not accepted:</b> the certificate " + their(audited.reason) + ".");
  if (audited.basis.restates) html += notice("The claim " + their(restatement_note(audited.basis)) + ".");
  for (const Erratum& erratum : audited.basis.trust.errata)
    html += notice("<b>Erratum</b> to " + their(erratum.id) + ": " + their(erratum.text));
  if (finding.status != Status::undecided)
    html += paragraph("Standing: " + their(standing_text(audited.basis)) + ".");
  const std::string margin = margin_html(finding);
  if (!margin.empty())
    return html + paragraph("Tightest margin: " + margin + ", as its assumptions and the primes leave it.");
  return finding.status == Status::proved
             ? html + aside("The tightest margin is not estimated for this claim.")
             : html;
}

std::string witness_html(const ClaimText& claim, const Counterexample& witness) {
  std::vector<Row> rows;
  for (const auto& [side, ends] : sides_of(claim, witness)) {
    rows.push_back({math(side), ends.lower == ends.upper
                                    ? math_number(ends.lower)
                                    : "[" + math_number(ends.lower) + ", " + math_number(ends.upper) + "]"});
  }
  return "<h3>Witness</h3>" +
         scrolling(
             paragraph("The claim fails at " + math({witness.x, witness.x}, variable_of(claim)) + ".")) +
         table({"Side", "Enclosure"}, rows);
}

std::string source_html(const Route& route, const Audited& audited, const References& references) {
  if (route.quoted) {
    const Assumption& quoted = audited.audit.assumptions.at(*route.quoted);
    for (const Assumption& known : audited.basis.known) {
      if (known.says_the_same(quoted)) return references.link(known);
    }
    return "an assumption that was not given";
  }
  constexpr std::array<Replacement, 22> sources{{{"primes", "the primes"},
                                                 {"witness", "the primes"},
                                                 {"near-end", "the primes"},
                                                 {"computed-remainder", "the primes"},
                                                 {"smoothing", "zeros up to the verified height"},
                                                 {"smoothing-corrected", "zeros up to the verified height"},
                                                 {"chirre-helfgott", "zeros up to the verified height"},
                                                 {"chirre-helfgott-sum", "zeros up to the verified height"},
                                                 {"density", "zero density"},
                                                 {"density-cell", "zero density"},
                                                 {"density-tail", "zero density, as a curve"},
                                                 {"density-curve", "zero density, as a curve"},
                                                 {"density-power", "zero density, as a curve"},
                                                 {"density-interval", "zero density"},
                                                 {"density-interval-tail", "zero density, as a curve"},
                                                 {"largest-gap", "the largest known gap"},
                                                 {"progression", "an assumed bound for progressions"},
                                                 {"calculus", "the statement alone"},
                                                 {"witness-calculus", "the statement alone"},
                                                 {"monotone", "monotonicity"},
                                                 {"compare", "the statement alone"},
                                                 {"compare-terms", "the statement alone"}}};
  const auto source = std::ranges::find(sources, route.rules.front(), &Replacement::first);
  return source == sources.end() ? "the rule <code>" + html_text(route.rules.front()) + "</code>"
                                 : std::string(source->second);
}

std::string cover_html(const Finding& finding, const References& references) {
  const std::vector<Stretch>& cover = finding.cover;
  if (cover.empty()) return "";
  const Claim& claim = finding.audited.audit.claim.value();
  std::vector<Row> rows;
  // Stretches of one route that stand next to each other have a hole between them.
  for (auto first = cover.begin(), last = first; first != cover.end(); first = last) {
    const Route& route = first->route;
    last = std::find_if(first, cover.end(), [&](const Stretch& next) { return next.route != route; });
    const Range range{first->range.from, (last - 1)->range.to};
    const auto holes = static_cast<std::size_t>(last - first - 1);
    rows.push_back(
        {math(range, variable_of(finding.audited.certificate.claim),
              claim.from_open && range.from == claim.range.from,
              claim.to_open && range.to == claim.range.to) +
             (holes > 0 ? ", <span class=\"undecided\">less " + counted(holes, "gap") + "</span>" : ""),
         swatch(route) + source_html(route, finding.audited, references) +
             (route.unrefereed ? "&nbsp;†" : ""),
         "<code>" + joined(route.rules, "</code> → <code>") + "</code>"});
  }
  return "<h3>Which rule covers which range</h3>" +
         folded_table({"Range", "Source", "Rules"}, std::move(rows));
}

std::string gaps_html(const Certificate& certificate) {
  const std::vector<Gap>& gaps = certificate.gaps;
  const std::string variable = variable_of(certificate.claim);
  if (gaps.empty()) return "";
  const bool one_reason =
      std::ranges::all_of(gaps, [&](const Gap& gap) { return gap.reason == gaps[0].reason; });
  Row heads{"Range", "Missed by a factor of"};
  if (!one_reason) heads.emplace_back("Reason");
  std::vector<Row> rows;
  for (const Gap& gap : gaps) {
    const std::optional<Range> range = range_of(gap);
    rows.push_back({range ? math(*range, variable) : their(gap.from) + " to " + their(gap.to),
                    gap.factor.empty() ? "not known" : (gap.factor == "inf" ? "∞" : their(gap.factor))});
    if (!one_reason) rows.back().push_back(their(gap.reason));
  }
  return "<h3>Gaps</h3>" +
         aside("The file reports " + counted(gaps.size(), "gap") + ", which the audit does not check" +
               (one_reason ? ", and says: " + their(gaps[0].reason) : "") + ".") +
         folded_table(heads, std::move(rows));
}

std::string assumptions_html(const Audited& audited, const References& references) {
  std::string html = "<h3>Assumes</h3>";
  if (audited.basis.known.empty() && audited.basis.not_given.empty()) return html + paragraph("Nothing.");
  for (const Assumption& assumption : audited.basis.not_given) {
    html += notice("<b>Not given:</b>" + scrolling(assumption_html(assumption)) +
                   aside("The file calls it “" + their(assumption.id()) + "” and cites “" +
                         their(assumption.text().citation) + "”."));
  }
  html += "<ul class=\"assumed\">\n";
  for (const Assumption& assumption : audited.basis.known) {
    html += fmt::format("<li>{} <span class=\"soft\">{}</span></li>\n", references.link(assumption),
                        their(assumption.text().citation));
  }
  return html + "</ul>\n";
}

std::string section(const Finding& finding, std::size_t number, const References& references) {
  const Audited& audited = finding.audited;
  const std::string& source = audited.certificate.claim.source;
  std::string html =
      fmt::format("<section id=\"claim-{}\"><h2>{} {}</h2>\n", number, their(title_of(finding)),
                  status_html(finding)) +
      aside((source.empty() ? "" : their(source) + " · ") + "<code>" + their(audited.file) + "</code>" +
            (finding.has_valid_steps() ? " · " + counted(finding.steps, "step") + " checked" : ""));
  if (audited.audit.claim) html += claim_html(finding);
  html += outcome_html(finding);
  if (!finding.has_valid_steps()) return html + "</section>\n";

  if (audited.audit.unrefereed) html += notice(unrefereed_html(audited.basis));
  if (const std::string note = coq_note(audited.basis); !note.empty()) html += aside(html_text(note));
  if (audited.audit.counterexample)
    html += witness_html(audited.certificate.claim, *audited.audit.counterexample);
  if (finding.close_up) html += figure_html(close_up_plot(*finding.close_up));
  if (finding.curves) html += figure_html(overview_plot(finding, *finding.curves));
  if (finding.curves && finding.curves->excludes_main_term) {
    html += aside(
        "Where the claim has no curve, it does not allow the main term itself. Any ratio there is that of "
        "the true error to the least that the claim demands.");
  }
  html += cover_html(finding, references);
  if (finding.explanation) {
    std::vector<std::string> numbers;
    for (const Assumption& assumption : audited.audit.assumptions)
      numbers.push_back(references.number(assumption));
    html += proof_html(*finding.explanation, [&](std::size_t index) { return numbers.at(index); });
  }
  return html + gaps_html(audited.certificate) + assumptions_html(audited, references) + "</section>\n";
}

std::string remark_on(const Finding& finding) {
  const Audited& audited = finding.audited;
  if (!finding.has_valid_steps()) return "establishes nothing";
  if (!audited.basis.not_given.empty())
    return counted(audited.basis.not_given.size(), "assumption") + " not given";
  if (finding.status == Status::undecided) return counted(audited.certificate.gaps.size(), "gap");
  if (const auto& witness = audited.audit.counterexample)
    return "false at " + math({witness->x, witness->x}, variable_of(audited.certificate.claim));
  return margin_html(finding);
}

std::string summary(const std::vector<Finding>& findings) {
  std::vector<Row> rows;
  Basis all;
  for (const Finding& finding : findings) {
    const std::optional<Claim>& claim = finding.audited.audit.claim;
    rows.push_back({fmt::format("<a href=\"#claim-{}\">{}</a>", rows.size() + 1, their(title_of(finding))),
                    status_html(finding), standing_html(finding), claim ? range_html(finding.audited) : "",
                    remark_on(finding)});
    if (finding.has_valid_steps()) all.include(finding.audited.basis);
  }
  return "<div id=\"summary\">" + table({"Claim", "Verdict", "Standing", "Range", "Tightest margin"}, rows) +
         "</div>" + (all.unrefereed ? aside(unrefereed_html(all)) : "");
}

std::string guide(std::size_t claims) {
  std::string definitions;
  for (const PrimeFunction& f : {PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi})
    definitions +=
        "<span class=\"definition\">" + equation(Expr::error(f), expand_errors(Expr::error(f))) + "</span> ";
  return "<section id=\"guide\"><h2>How to read this report</h2>\n" +
         paragraph("The relative errors are these, with Li(<i>x</i>) = li(<i>x</i>) − li(2):") +
         display(definitions) +
         paragraph(
             "A claim is <i>proved</i> or <i>refuted</i> only if every step of its certificate has been "
             "recomputed in ball arithmetic and all its assumptions are among those that the auditor was "
             "given. With any other assumption it is <i>conditional</i>. Its <i>standing</i> is the weakest "
             "among its assumptions: refereed, preprint or hypothesis. Standing and errata come from the "
             "auditor's input sets, never from the certificate.") +
         paragraph(
             "Plots and margins are estimates from samples, and no part of a proof. The upper panel shows "
             "how much error the claim allows, and the bound that the steps establish. The lower one shows "
             "their ratio, on a scale that widens near 1. The margin is the least room that the assumptions "
             "leave, which may be more than the steps need. The true error is drawn up to 4·10<sup>6</sup>, "
             "by its largest value in each sliver of the axis, and stands in for the bound where the primes "
             "decide. A claim with several terms, a sum or <i>n</i> has one panel, of the room between its "
             "sides. The strip below the panels shows the source of the bound." +
             (claims > most_plots
                  ? fmt::format(" Only the first {} claims have plots and proofs.", most_plots)
                  : "")) +
         "</section>\n";
}

}  // namespace

std::string tally(const std::vector<Finding>& findings) {
  std::vector<std::string> counts;
  for (const Status status : {Status::proved, Status::refuted, Status::undecided, Status::conditional,
                              Status::rejected, Status::unreadable}) {
    const auto count = std::ranges::count(findings, status, &Finding::status);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, name_of(status)));
  }
  return joined(counts, ", ");
}

std::string page(const std::vector<Finding>& findings) {
  std::string html = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>pntcert report: {0}</title>
<style>{1}{2}</style>
</head>
<body>
<h1>Explicit bounds on the primes</h1>
<p>An audit of {3} by pntcert {4}: <b>{0}</b>. <a href="#guide">How to read this report</a></p>
)",
                                 tally(findings), plot_style, page_style, counted(findings.size(), "claim"),
                                 PNTCERT_VERSION) +
                     summary(findings);
  const References references(findings);
  for (std::size_t i = 0; i < findings.size(); ++i) html += section(findings[i], i + 1, references);
  return html + references.section() + guide(findings.size()) + "</body>\n</html>\n";
}

std::string fragment(const std::vector<Finding>& findings) {
  // The page around it keeps its own colours.
  constexpr std::array<Replacement, 1> scope{{{":root", ".pntcert"}}};
  std::string html = fmt::format("<div class=\"pntcert\"><style>{}{}</style>\n", replaced(plot_style, scope),
                                 fragment_style);
  if (findings.size() > 1) html += summary(findings);
  const References references(findings);
  for (std::size_t i = 0; i < findings.size(); ++i) html += section(findings[i], i + 1, references);
  return html + references.section() + "</div>\n";
}

std::string lone_plot(const Finding& finding) {
  const Audited& audited = finding.audited;
  if (!finding.curves && !finding.close_up) {
    throw InputError(
        "there is no plot of " + audited.file +
        (finding.has_valid_steps() ? "" : ", which is " + name_of(finding.status) + ": " + audited.reason));
  }
  // XML forbids some characters that a page may hold, and an id that is a file's name has none of them.
  std::string title = title_of(finding).substr(0, 40);
  std::ranges::replace_if(
      title, [](char c) { return c < ' ' || c > '~'; }, '?');
  const Trust& trust = audited.basis.trust;
  title += ": " + name_of(finding.status) + "; " + name_of(trust.standing) +
           (trust.errata.empty() ? "" : ", with errata") +
           (audited.audit.unrefereed ? "; by the unrefereed zero-density argument" : "");
  return svg_document(
      finding.close_up ? close_up_plot(*finding.close_up) : overview_plot(finding, finding.curves.value()),
      html_text(title));
}

}  // namespace pntcert::results::report

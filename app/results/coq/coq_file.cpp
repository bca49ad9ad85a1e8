#include "app/results/coq/coq_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "certs/rules/zeros/rules.hpp"
#include "core/base/errors.hpp"
#include "core/zeros/density_curve.hpp"

namespace pntcert {
namespace {

constexpr std::string_view coq_preamble =
    R"((* Written by pntcert export --format coq. To check it, in the source of pntcert:

     formal/check build/formal THIS_FILE

   formal/Statement.v defines `assumptions`, `segment` and `curve`, and docs/formal.md explains them.
   Only the steps density-cell and density-curve are here. Coq does not check the other steps. *)

From Pntcert Require Import Certificate.
)";

// A label is anyone's text, and a bracket, a star or a quote in it could end the comment.
std::string coq_comment(std::string_view text) {
  std::string plain;
  for (const char c : text) {
    const bool harmless = std::isalnum(static_cast<unsigned char>(c)) != 0 ||
                          std::string_view(" ,.:;/+-_").find(c) != std::string_view::npos;
    plain += harmless ? c : '?';
  }
  return "(* " + plain + " *)\n";
}

bool is_in_coq(const Expr& expr) {
  return expr.op() != Op::abs && expr.op() != Op::constant && expr.op() <= Op::sqrt &&
         std::ranges::all_of(expr.operands(), is_in_coq);
}

// formal/Certificate.v gives Coq the names and the precedences of the plain language.
std::string coq_formula(const Expr& expr) {
  if (!is_in_coq(expr)) {
    throw InputError("Coq's formulas have only numbers, e, pi, + - * / ^, log, exp and sqrt, so " +
                     expr.text() + " cannot be exported");
  }
  return expr.text();
}

std::string coq_constant(const Expr& expr) { return "(constant (" + coq_formula(expr) + "))"; }

std::string coq_rational(const Rational& value) { return "(" + value.text() + ")%Q"; }

// A parameter that is absent is 0.
std::string coq_parameter(const Step& step, const std::string& name) {
  return coq_rational(step.params.contains(name) ? Rational::parse(step.params.at(name)) : 0);
}

std::string coq_grid(const std::string& text) {
  std::vector<std::string> numbers;
  for (const GridStretch& stretch : read_grid(text)) {
    if (!numbers.empty()) numbers.push_back(std::to_string(stretch.panels));
    numbers.push_back(stretch.end.text());
  }
  return fmt::format("[{}]", fmt::join(numbers, "; "));
}

std::string coq_region(const Assumption& assumption) {
  const Region region = region_of(assumption);
  const Point& to = region.heights.to;
  return fmt::format(": region :=\n  {{| from := {}; to := {}; width := {} |}}.",
                     coq_formula(region.heights.from.expr()),
                     to.is_infinite() ? "None" : "Some ((" + coq_formula(to.expr()) + ")%formula : formula)",
                     coq_formula(region.width));
}

std::string coq_density(const Assumption& assumption) {
  const std::string Td = assumption.value("Td").text();
  if (assumption.kind() != "zero-density") {
    return fmt::format(": list estimate :=\n  [{{| low := {}; high := {}; Td := {};\n      count := {} |}}].",
                       assumption.value("low").text(), assumption.value("high").text(), Td,
                       coq_formula(assumption.formula()));
  }
  std::vector<std::string> rows;
  for (const std::vector<Rational>& row : assumption.numbers()) {
    rows.push_back(fmt::format("({}, {}, {})", row[0].text(), row[1].text(), row[2].text()));
  }
  return fmt::format(": list estimate := table {}\n  [{}].", Td, fmt::join(rows, ";\n   "));
}

std::string coq_lemma(const std::string& inputs, const std::string& conclusion, const std::string& proof) {
  return fmt::format(": forall psi, assumptions {} psi ->\n  {}.\nProof.\n  {}.\nQed.", inputs, conclusion,
                     proof);
}

std::string cell_lemma(const Step& step, const std::string& inputs) {
  // Coq would multiply out the power of ten in a number, and a bound can have a million zeros.
  const Decimal bound = Decimal::parse(step.params.at("bound"));
  const Expr scaled = Expr::number(bound.shifted(-bound.magnitude())) * pow(Expr(10), bound.magnitude());
  return coq_lemma(inputs,
                   fmt::format("segment psi {} {}\n    {} {}", coq_constant(Point::parse(step.from).expr()),
                               coq_constant(Point::parse(step.to).expr()), coq_constant(scaled),
                               coq_parameter(step, "slope")),
                   fmt::format("by_cell {} {}\n    {}\n    {}", coq_parameter(step, "log_T"),
                               coq_parameter(step, "delta"), coq_grid(step.params.at("left")),
                               coq_grid(step.params.at(step.params.contains("right") ? "right" : "left"))));
}

std::string curve_lemma(const Step& step, const std::string& inputs,
                        const std::vector<const Assumption*>& regions) {
  const auto main = std::ranges::find(regions, step.params.at("region"), &Assumption::id);
  const RegionShape shape = shape_of(region_of(**main).width).value();
  return coq_lemma(
      inputs,
      fmt::format("curve psi {} {} {} {}\n    {{| p := {}; q := {}; d := {}; h := {} |}}",
                  coq_constant(Point::parse(step.from).expr()), coq_parameter(step, "A"),
                  coq_parameter(step, "B"), coq_parameter(step, "a"), coq_rational(shape.p),
                  coq_rational(shape.q), coq_parameter(step, "d"), coq_parameter(step, "h")),
      fmt::format("by_curve {}%nat {}", main - regions.begin(), coq_grid(step.params.at("grid"))));
}

}  // namespace

// What one step assumes.
struct CoqFile::Assumed {
  std::vector<Assumption> list;

  Assumed(const Certificate& certificate, const Step& step) {
    for (const AssumptionText& text : certificate.assumptions) {
      if (std::ranges::find(step.assumes, text.id) != step.assumes.end()) list.emplace_back(text);
    }
  }

  std::vector<const Assumption*> operator()(std::string_view kind) const {
    std::vector<const Assumption*> found;
    for (const Assumption& assumption : list) {
      if (assumption.kind() == kind) found.push_back(&assumption);
    }
    return found;
  }

  std::string number(std::string_view kind, const std::string& hole) const {
    return (*this)(kind).at(0)->value(hole).text();
  }
};

std::string CoqFile::item(std::string_view keyword, const std::string& stem, const std::string& body,
                          std::string_view remark) {
  const auto [entry, is_new] = names_.try_emplace(body);
  if (is_new) {
    entry->second = fmt::format("{}_{}", stem, ++counts_[stem]);
    items_ += fmt::format("\n{}{} {} {}\n", remark.empty() ? "" : coq_comment(remark), keyword, entry->second,
                          body);
  }
  return entry->second;
}

std::string CoqFile::inputs(const Assumed& assumed) {
  std::vector<std::string> regions, densities;
  for (const Assumption* region : regions_among(std::cref(assumed))) {
    regions.push_back(item("Definition", "region", coq_region(*region), region->id()));
  }
  for (const Assumption* density : estimates_among(std::cref(assumed))) {
    densities.push_back(item("Definition", "density", coq_density(*density), density->id()));
  }
  const std::string body = fmt::format(
      ": inputs :=\n  {{| H := {}; q1 := {}; q2 := {}; q3 := {}; T0 := {}; S0 := {}; M := {};\n"
      "     regions := [{}]; densities := [{}] |}}.",
      assumed.number("rh-height", "H"), assumed.number("zero-count", "q1"),
      assumed.number("zero-count", "q2"), assumed.number("zero-count", "q3"),
      assumed.number("zero-sum", "T0"), assumed.number("zero-sum", "S0"),
      assumed.number("explicit-formula-chj", "M"), fmt::join(regions, "; "), fmt::join(densities, "; "));
  return item("Definition", "inputs", body, "");
}

void CoqFile::add(std::string_view name, const Certificate& certificate) {
  std::vector<std::string> proved;
  for (const Step& step : certificate.steps) {
    const bool is_cell = step.rule == "density-cell";
    if (!is_cell && step.rule != "density-curve") continue;
    const Assumed assumed(certificate, step);
    const std::string body = is_cell ? cell_lemma(step, inputs(assumed))
                                     : curve_lemma(step, inputs(assumed), regions_among(std::cref(assumed)));
    proved.push_back(
        fmt::format("step {} is {}", step.id, item("Lemma", is_cell ? "cell" : "curve", body, "")));
  }
  items_ += "\n" + coq_comment(fmt::format("{}: Coq checks {} of its {} steps.", name, proved.size(),
                                           certificate.steps.size()));
  for (const std::string& line : proved) items_ += coq_comment("  " + line);
}

long CoqFile::lemmas() const {
  const auto count = [&](const std::string& stem) { return counts_.contains(stem) ? counts_.at(stem) : 0; };
  return count("cell") + count("curve");
}

std::string CoqFile::text() const { return std::string(coq_preamble) + items_; }

}  // namespace pntcert

#include "verify/convert/convert.hpp"
#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command convert_command() {
  return {
      .name = "convert",
      .summary = "turn your own curve or table for psi or theta into one for theta or pi",
      .description =
          "Applies the conversions of Fiori, Kadiri and Swidinsky to the curve E_f(x) <= A (log(x)/R)^B "
          "exp(-C sqrt(log(x)/R)) for x >= x0, or to a table of bounds E_f(x) <= eps. Prints their costs nu "
          "and mu and the new constants, all rounded up. Your bound is an assumption of the result unless "
          "you pass --prove.",
      .options = {{.name = "FUNCTION",
                   .help = "the function f of your bound",
                   .required = true,
                   .choices = {"psi", "theta"}},
                  {.name = "--A", .value = "NUMBER", .help = "the curve's constant factor"},
                  {.name = "--B", .value = "NUMBER", .help = "its power of log(x)/R"},
                  {.name = "--C", .value = "NUMBER", .help = "its rate of decay"},
                  {.name = "--R",
                   .value = "NUMBER",
                   .help = "its zero-free constant",
                   .fallback = results::defaults::zero_free_constant},
                  {.name = "--x0",
                   .value = "X",
                   .help = "the curve holds from X on; a table's earlier rows are left out"},
                  {.name = "--x1",
                   .value = "X",
                   .help = "the curve for pi is to hold from X on; a later X costs less"},
                  {.name = "--table",
                   .value = "FILE",
                   .help = "a CSV table of bounds, in place of a curve",
                   .takes_path = true},
                  {.name = "--column", .value = "NAME", .help = "the table's column of eps"},
                  {.name = "--split",
                   .value = "N",
                   .help = "cells for Theorem 6 from one row to the next",
                   .fallback = "1"},
                  {.name = "--format",
                   .value = "FORM",
                   .help = "the form of the new table",
                   .fallback = "text",
                   .choices = {"text", "csv"}},
                  {.name = "--target",
                   .value = "FUNCTION",
                   .help = "the function to convert to",
                   .fallback = "pi",
                   .choices = {"theta", "pi"}},
                  {.name = "--anchor",
                   .value = "KIND",
                   .help = "how pi and theta are known at the anchor",
                   .fallback = "auto",
                   .choices = anchor_kind_names()},
                  {.name = "--anchor-at",
                   .value = "X",
                   .help = "the anchor's point (default: where the bound for theta starts)"},
                  {.name = "--prove", .help = "first prove your bound from the input set"},
                  digits_option(results::defaults::convert_digits),
                  certificate_option(),
                  inputs_option(),
                  sieve_limit_option()},
      .examples = {"pntcert convert psi --A 121.096 --B 3/2 --C 2 --x0 'exp(30)' --x1 'exp(20000)'",
                   "pntcert convert theta --A 9 --B 1/4 --C 1 --x0 2 --x1 'exp(100)' --out pi.json"},
      .run = running(results::convert)};
}

}  // namespace pntcert::cli

#include "app/cli/options.hpp"

#include "app/cli/resumable.hpp"
#include "app/io/terminal.hpp"

namespace pntcert::cli {

std::vector<Option> claim_options(const std::vector<Option>& more) {
  std::vector<Option> options{
      {.name = "CLAIM",
       .help = "an inequality in x or n, typed or pasted from a paper; it may end in its range, as in 'for x "
               ">= 599'",
       .required = true},
      {.name = "--from",
       .value = "X",
       .help = "the start of the range: a constant of at least 0, such as 10^19 or exp(20000)"},
      {.name = "--above", .value = "X", .help = "the same, but X itself is left out"},
      to_option(),
      {.name = "--below", .value = "X", .help = "the same, but X itself is left out"},
      let_option()};
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

Option function_option() {
  return {.name = "FUNCTION", .help = "the function f", .required = true, .choices = {"psi", "theta", "pi"}};
}

Option from_option() {
  return {.name = "--from",
          .value = "X",
          .help = "the start of the range: a constant of at least 2, such as 10^19 or exp(20000)",
          .required = true};
}

Option to_option() {
  return {.name = "--to", .value = "X", .help = "the end of the range", .fallback = "inf"};
}

Option let_option() {
  return {.name = "--let",
          .value = "DEF",
          .help = "a definition, such as 'R = 5.5666305' or 'g(t) = t/log(t)'; may be repeated",
          .repeatable = true};
}

Option inputs_option() {
  return {.name = "--inputs",
          .value = "NAME|FILE",
          .help = "the input set, which is all that a proof may assume",
          .fallback = default_inputs,
          .offers = shipped_input_sets(),
          .takes_path = true};
}

Option minimal_option() {
  return {.name = "--minimal", .help = "find a proof from which no assumption can be dropped"};
}

Option sieve_limit_option() {
  return {.name = "--sieve-limit",
          .value = "X",
          .help = "do no more work for one walk or value than sieving X integers",
          .fallback = results::defaults::sieve_limit};
}

Option certificate_option() {
  return {.name = "--out", .value = "FILE", .help = "write the certificate to FILE", .takes_path = true};
}

Option digits_option(const char* fallback) {
  return {.name = "--digits", .value = "N", .help = "significant digits", .fallback = fallback};
}

std::vector<Option> audit_options() {
  Option inputs = inputs_option();
  inputs.help = "accept this input set too, beside the shipped ones; may be repeated";
  inputs.fallback = "";
  inputs.repeatable = true;
  return {{.name = "PATH",
           .help = "a certificate, or a folder whose *.json files are certificates",
           .required = true,
           .repeatable = true,
           .takes_path = true},
          inputs,
          {.name = "--require",
           .value = "STANDING",
           .help = "exit 3 for an erratum, or a standing weaker than this one",
           .choices = {"refereed", "preprint", "hypothesis"}},
          sieve_limit_option()};
}

std::function<Result(const Arguments&)> running(results::Operation operation) {
  return [operation](const Arguments& arguments) {
    ProgressBar bar;
    const auto show = [&bar](const std::string& stage, double fraction) { bar.show(stage, fraction); };
    results::Workspace workspace(sieve_limit_of(arguments), {show, say_now}, arguments.store);
    return operation(arguments, workspace);
  };
}

}  // namespace pntcert::cli

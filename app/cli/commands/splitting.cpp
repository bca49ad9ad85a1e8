#include "app/cli/commands/splitting.hpp"

#include "app/cli/command_line.hpp"
#include "app/cli/resumable.hpp"
#include "app/cluster/state.hpp"
#include "app/io/text.hpp"
#include "app/results/audited.hpp"

namespace pntcert::cli {
namespace {

Stretches stretches_of(const Inner& inner) {
  const Arguments& arguments = inner.arguments;
  results::Workspace workspace(sieve_limit_of(arguments));
  Stretches all;
  const auto add = [&all](const Stretches& more) { all.insert(all.end(), more.begin(), more.end()); };
  if (inner.is_audit()) {
    const results::Auditor refuses_bad_options_before_the_shards_run(arguments);
    for (const results::CertificateSource& source : certificate_sources(arguments).list) {
      at_line(source.name, 0, [&] {
        add(stretches_to_audit(read_certificate(source.bytes()), workspace.primes().sieve_limit()));
      });
    }
    return all;
  }
  std::vector<JobClaim> claims;
  if (inner.command.name == "certify") {
    claims = job_of(arguments).claims;
  } else {
    claims.push_back({claim_of(arguments), inputs_of(arguments)});
  }
  for (const JobClaim& claim : claims)
    add(stretches_to_decide(workspace.engine(), claim.claim, claim.inputs));
  return all;
}

}  // namespace

Inner read_inner(const std::vector<std::string>& words) {
  const std::string& name = words.front();
  if (name != "prove" && name != "certify" && name != "audit") {
    throw InputError("the command after '--' is prove, certify or audit, not " + quoted_text(name));
  }
  const Command& command = command_named(name);
  return {command, read_arguments(command, {words.begin() + 1, words.end()})};
}

Option folder_option() {
  return {
      .name = "DIR", .help = "the folder of the job's plan and shards", .required = true, .takes_path = true};
}

std::vector<Option> split_options(bool required) {
  return {folder_option(),
          {.name = "COMMAND",
           .help = "after '--': a prove, certify or audit, with its arguments",
           .required = required,
           .repeatable = true},
          {.name = "--shards", .value = "N", .help = "the number of shards", .required = required}};
}

Plan make_plan(const Arguments& arguments) {
  const auto count = static_cast<std::size_t>(arguments.integer("--shards", 1, most_shards));
  const std::vector<std::string> words = arguments.all("COMMAND");
  const Inner inner = read_inner(words);
  std::vector<Stretches> shards = shared_out(stretches_of(inner), count);
  Plan plan{job_name(inner.command, inner.arguments), inner.is_audit() ? make_auditor_mark() : "",
            std::filesystem::current_path(), words, std::move(shards)};
  store_plan(arguments.text("DIR"), plan);
  return plan;
}

}  // namespace pntcert::cli

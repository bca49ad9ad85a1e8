#include "app/cli/commands/commands.hpp"

#include "app/cli/resumable.hpp"

namespace pntcert::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list{
        resumable(certify_command()),
        resumable(prove_command()),
        resumable(audit_command()),
        extract_command(),
        explain_command(),
        eval_command(),
        bound_command(),
        table_command(),
        convert_command(),
        resumable(sharpen_command()),
        export_command(),
        report_command(),
        split_command(),
        shard_command(),
        merge_command(),
        slurm_command(),
        list_command(),
        show_command(),
        man_command(),
        completion_command(),
    };
    for (Command& command : list) {
      command.options.insert(
          command.options.end(),
          {{.name = "--json", .help = "print one JSON document on standard output"},
           {.name = "--threads", .value = "N", .help = "use at most N threads (default: all cores)"},
           {.name = "--help", .help = "show this help"}});
    }
    return list;
  }();
  return all;
}

}  // namespace pntcert::cli

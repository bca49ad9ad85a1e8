// Each command is defined in the file of its name. To add one: declare it here, list it in commands.cpp and
// name its file in meson.build.
#pragma once

#include "app/cli/command.hpp"

namespace pntcert::cli {

Command certify_command();
Command extract_command();
Command prove_command();
Command audit_command();
Command eval_command();
Command bound_command();
Command table_command();
Command convert_command();
Command sharpen_command();
Command explain_command();
Command export_command();
Command report_command();
Command split_command();
Command shard_command();
Command merge_command();
Command slurm_command();
Command list_command();
Command show_command();
Command man_command();
Command completion_command();

}  // namespace pntcert::cli

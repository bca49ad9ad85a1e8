// What a user's runs keep between them, in a folder that no certificate arrives in.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace pntcert {

// $XDG_STATE_HOME/pntcert, or else ~/.local/state/pntcert. Throws InputError if neither is set.
std::filesystem::path state_folder();

// 32 hexadecimal digits that nobody can foresee.
std::string random_name();

// An audit believes only the sieve results that bear its user's mark, a random name in the state folder. So a
// checkpoint or shards that come with a certificate are of no use to it, wherever they are put.
std::optional<std::string> auditor_mark();
// The same, made if there is none yet. Throws InputError.
std::string make_auditor_mark();

}  // namespace pntcert

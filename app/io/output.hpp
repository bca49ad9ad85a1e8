// Writing results so that nothing is lost: a file appears whole or not at all, and a folder never holds a
// verdict that a later run has overturned. Everything here throws InputError, with the path and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "certs/format/certificate.hpp"

namespace pntcert {

// Follows a symbolic link, and keeps the permissions of a file that it replaces. A pipe or a device such as
// /dev/stdout is written to directly.
void write_whole(const std::filesystem::path& path, std::string_view bytes);

// Whether the file is a certificate, or what is left of one that was cut short. Only such a file is replaced.
bool is_certificate(const std::filesystem::path& path);

// Refuses an id that is not safe as the name of a file.
void check_id(const std::string& id);
// The "<id>" of "<id>-row<N>", or empty.
std::string table_of_row(const std::string& id);

// Makes the folder if need be, and finds out before a long run whether files can be written there.
void prepare_folder(const std::filesystem::path& folder);

// Writes "<id>.json", or "<id>.undecided", in place of all that an earlier run left for that id, and returns
// its path. A file there that is not a certificate is never replaced or removed.
std::filesystem::path store(const std::filesystem::path& folder, const Certificate& certificate);
// The same for a table of claims, whose certificates have its id or "<id>-row<N>". One path for each.
std::vector<std::filesystem::path> store_table(const std::filesystem::path& folder, const std::string& id,
                                               const std::vector<const Certificate*>& certificates);

}  // namespace pntcert

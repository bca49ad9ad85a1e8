// The order in which a job had the certificates of a folder. A certificate does not know its place, so where
// the names alone would give another order, `certify` leaves a list of them in the folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace pntcert::results {

void record_job_order(const std::filesystem::path& folder, const std::vector<std::string>& ids);

// Those that the folder's list names come first. The others follow by name, with row2 before row10.
void sort_in_job_order(const std::filesystem::path& folder, std::vector<std::string>& files);

}  // namespace pntcert::results

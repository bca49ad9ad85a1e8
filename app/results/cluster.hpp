// What the operations of app/cluster come to.
#pragma once

#include "app/cluster/slurm.hpp"
#include "app/results/operations.hpp"

namespace pntcert::results {

Result split_result(const Plan& plan, const std::filesystem::path& folder);
Result shard_result(const Plan& plan, const std::filesystem::path& folder, std::size_t number, bool sieved);
Result slurm_result(const Plan& plan, const std::filesystem::path& folder, const Submission& found,
                    bool dry_run);

}  // namespace pntcert::results

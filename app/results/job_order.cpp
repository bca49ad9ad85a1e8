#include "app/results/job_order.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <tuple>

#include "app/io/output.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"

namespace pntcert::results {
namespace {

constexpr const char* list_name = ".pntcert-order";

std::string with_numbers_padded(const std::string& name) {
  constexpr std::size_t width = 20;
  constexpr const char* digits = "0123456789";
  std::string key;
  for (std::size_t i = 0; i < name.size();) {
    const std::size_t length = std::min(name.find_first_not_of(digits, i), name.size()) - i;
    if (length > 0 && length < width) key.append(width - length, '0');
    key += name.substr(i, std::max<std::size_t>(length, 1));
    i += std::max<std::size_t>(length, 1);
  }
  return key + '\0' + name;
}

bool has_list(const std::filesystem::path& folder) {
  std::error_code unknown;
  return std::filesystem::is_regular_file(folder / list_name, unknown);
}

}  // namespace

void record_job_order(const std::filesystem::path& folder, const std::vector<std::string>& ids) {
  if (has_list(folder) || !std::ranges::is_sorted(ids, {}, with_numbers_padded))
    write_whole(folder / list_name, joined(ids, "\n") + "\n");
}

void sort_in_job_order(const std::filesystem::path& folder, std::vector<std::string>& files) {
  std::map<std::string, std::size_t> places;
  std::istringstream lines(has_list(folder) ? read_bytes(folder / list_name) : "");
  for (std::string id; std::getline(lines, id);) places.emplace(id, places.size());
  std::ranges::sort(files, {}, [&](const std::string& file) {
    const std::string id = std::filesystem::path(file).stem().string();
    // A row that is not proved has a file of its own beside its table's.
    const auto listed = places.find(places.contains(id) ? id : id.substr(0, id.rfind("-row")));
    return std::tuple(listed == places.end() ? places.size() : listed->second, with_numbers_padded(id), file);
  });
}

}  // namespace pntcert::results

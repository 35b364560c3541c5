#include "support/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>
#include <string>

namespace meguri::internal {
namespace {

/// The limit of one control group: "max 100000" or "200000 100000" in one file under version 2, and
/// the two numbers in two files under version 1.
std::optional<double> quota_of_group(const std::filesystem::path& folder) {
  double quota = 0;
  double period = 0;
  if (std::ifstream both(folder / "cpu.max"); both) {
    both >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

bool names_cpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

/// A folder that shows a control group and those below it.
struct GroupMount {
  std::filesystem::path group;
  std::filesystem::path folder;
};

/// The mounts that can hold quotas. Their names need not be those of their controllers.
std::vector<GroupMount> group_mounts(const std::filesystem::path& root, bool is_version_2) {
  std::vector<GroupMount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  // A line is "id parent device group folder ... - type source options".
  for (std::string line; std::getline(table, line);) {
    std::istringstream words(line);
    std::string skipped;
    std::string group;
    std::string folder;
    std::string type;
    std::string options;
    words >> skipped >> skipped >> skipped >> group >> folder;
    while (words && skipped != "-") words >> skipped;
    words >> type >> skipped >> options;
    if (is_version_2 ? type == "cgroup2" : type == "cgroup" && names_cpu(options))
      mounts.push_back({group, root / std::filesystem::path(folder).relative_path()});
  }
  return mounts;
}

}  // namespace

std::vector<int> allowed_cores() {
  std::array<cpu_set_t, 8> sets{};  // One set holds only 1,024 cores.
  ::sched_getaffinity(0, sizeof sets, sets.data());
  const int allowed = CPU_COUNT_S(sizeof sets, sets.data());
  std::vector<int> cores;
  for (int core = 0; std::ssize(cores) < allowed; ++core) {
    if (CPU_ISSET_S(core, sizeof sets, sets.data())) cores.push_back(core);
  }
  return cores;
}

std::optional<double> quota_of_cores(const std::filesystem::path& root) {
  std::optional<double> least;
  std::ifstream groups(root / "proc/self/cgroup");
  // A line is "number:controllers:/path". Version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    if (!controllers.empty() && !names_cpu(controllers)) continue;
    for (const GroupMount& mount : group_mounts(root, controllers.empty())) {
      auto group = std::filesystem::path(path).lexically_relative(mount.group);
      if (group.empty() || *group.begin() == "..") group.clear();
      // A group is bound by its ancestors too.
      for (;; group = group.parent_path()) {
        if (const std::optional<double> quota = quota_of_group(mount.folder / group))
          least = std::min(*quota, least.value_or(*quota));
        if (group.empty()) break;
      }
    }
  }
  return least;
}

}  // namespace meguri::internal

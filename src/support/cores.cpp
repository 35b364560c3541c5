#include "support/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <fstream>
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
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos)
      continue;
    const std::filesystem::path top = root / "sys/fs/cgroup" / controllers;
    // A group is bound by its ancestors too, and a container sees only the top.
    for (auto group = std::filesystem::path(path).relative_path();; group = group.parent_path()) {
      if (const std::optional<double> quota = quota_of_group(top / group))
        least = std::min(*quota, least.value_or(*quota));
      if (group.empty()) break;
    }
  }
  return least;
}

}  // namespace meguri::internal

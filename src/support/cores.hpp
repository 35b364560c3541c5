#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace meguri::internal {

/// The numbers of the cores that this thread may run on.
std::vector<int> allowed_cores();

/// How many cores' time this process's control groups allow, as a container's or a batch job's may.
/// Nothing if there is no limit. `root` stands in for "/".
std::optional<double> quota_of_cores(const std::filesystem::path& root = "/");

}  // namespace meguri::internal

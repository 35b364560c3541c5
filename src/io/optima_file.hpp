#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <utility>

namespace meguri::internal {

/// By the instance's name and the number of salesmen.
using Optima = std::map<std::pair<std::string, int>, double>;

/// Reads a table with the columns `name`, perhaps `salesmen`, and `optimum` or else its last.
/// Throws InputError.
Optima read_optima(const std::filesystem::path& path);

}  // namespace meguri::internal

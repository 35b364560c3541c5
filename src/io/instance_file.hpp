#pragma once

#include <filesystem>
#include <string>

#include "io/problem.hpp"

namespace meguri::internal {

/// Reads a TSPLIB instance or a table, whichever the content is. Throws InputError.
Problem read_instance(const std::filesystem::path& path, const ReadOptions& options = {});

/// The file's name without its folder and its endings.
std::string instance_name(const std::filesystem::path& path);

}  // namespace meguri::internal

#pragma once

#include <filesystem>
#include <string>

#include "meguri/instance.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Reads a problem from a file, recognising the format by the content. The table of formats is in
/// instance.cpp. Throws InputError.
Problem read_instance(const std::filesystem::path& path, const ReadOptions& options = {});

/// Returns the default name of an instance: the file name without its ending and any ".gz".
std::string instance_name(const std::filesystem::path& path);

}  // namespace meguri::internal

#pragma once

#include <filesystem>
#include <string>

#include "meguri/result.hpp"

namespace meguri::internal {

/// Formats a run's result as the JSON report of `meguri solve --report`. If `is_running`, it is
/// the result so far.
std::string format_report(const Result& result, bool is_running = false);

/// Reads what the plots need from a JSON report: the instance, method, seconds, trace and any
/// timeline. The result's other fields keep their defaults. Throws InputError.
Result read_report(const std::filesystem::path& path);

}  // namespace meguri::internal

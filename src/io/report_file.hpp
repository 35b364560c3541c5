#pragma once

#include <filesystem>
#include <string>

#include "meguri/result.hpp"

namespace meguri::internal {

/// Formats a run's result as the JSON report of `meguri solve --report`.
std::string format_report(const Result& result);

/// Reads what a trace plot needs from a JSON report: the instance, method, seconds and trace.
/// The result's other fields keep their defaults. Throws InputError.
Result read_report(const std::filesystem::path& path);

}  // namespace meguri::internal

#pragma once

#include <filesystem>
#include <string>

#include "meguri/result.hpp"

namespace meguri::internal {

/// The JSON report, format 1.
std::string format_report(const Result& result);

/// The instance, method, seconds and trace of a report. Throws InputError.
Result read_report(const std::filesystem::path& path);

}  // namespace meguri::internal

#pragma once

#include <string>

#include "meguri/result.hpp"

namespace meguri::internal {

/// An SVG picture of the best length, or the salesmen's objective, against time.
std::string format_trace_plot(const Result& result);

}  // namespace meguri::internal

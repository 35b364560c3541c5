#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "io/problem.hpp"

namespace meguri::internal {

/// Reads a symmetric TSPLIB instance. Throws InputError with the file, the line and the cause.
Problem read_tsplib_instance(Text text);

/// The text of a EUC_2D instance.
std::string format_tsplib_instance(std::string_view name, std::span<const Point> points);

}  // namespace meguri::internal

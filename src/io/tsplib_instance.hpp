#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "io/problem.hpp"

namespace meguri {

/// Reads a symmetric TSPLIB instance. Throws InputError with the file, the line and the cause.
Problem read_tsplib_instance(const std::filesystem::path& path);

/// The text of a EUC_2D instance.
std::string format_tsplib_instance(std::string_view name, std::span<const Point> points);

}  // namespace meguri

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/input_error.hpp"
#include "core/tour.hpp"
#include "io/problem.hpp"

namespace meguri {

/// A file that can be read, but is not a tour of the instance.
class InvalidTour : public InputError {
 public:
  using InputError::InputError;
};

/// Reads a TSPLIB tour, or a bare list of ids, and verifies it against the problem.
Tour read_tsplib_tour(const std::filesystem::path& path, const Problem& problem);

std::string format_tsplib_tour(std::string_view name, const CityIds& ids, const Solution& solution);

}  // namespace meguri

#pragma once

#include <filesystem>

#include "meguri/meguri.hpp"

namespace meguri::internal {

// The public functions of these names, with the notes in the terms of a front.

TourFile read_tour_file(const std::filesystem::path& path, const meguri::Instance& instance,
                        const Goal& goal, Front front);
TourFile read_initial_tour(const std::filesystem::path& path, const meguri::Instance& instance,
                           const Goal& given, Front front);

}  // namespace meguri::internal

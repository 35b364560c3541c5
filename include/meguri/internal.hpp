// What the Python module needs beyond the public interface. None of it is for other programs: any
// release may change it.
#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "meguri/instance.hpp"
#include "meguri/options.hpp"

namespace meguri::internal {

MEGURI_API std::string error_text(const std::exception& error, Front front);
MEGURI_API std::vector<std::string> notes_of(const Instance& instance, Front front);

/// For x, y, z, the latitude, the longitude, and the id or else the name, the index of the column
/// that the table reader takes for it. A coordinate has none if several headings fit equally well.
MEGURI_API std::vector<std::optional<std::int32_t>> coordinate_columns(
    const std::vector<std::string>& headings);

/// Like `Instance::from_flat_costs`, but a triangle of zeros mirrors the other, as in a file.
/// Any other cost of `no_edge` forbids its edge.
MEGURI_API Instance read_flat_costs(std::span<const double> costs, std::optional<double> no_edge);

/// Whether `solve` gives the exact answer in less time than it takes to start a thread.
MEGURI_API bool is_solved_at_once(const Instance& instance, const Options& options);

}  // namespace meguri::internal

#pragma once

#include <string>

#include "meguri/result.hpp"
#include "model/problem/problem.hpp"
#include "model/records/division_view.hpp"

namespace meguri::internal {

// Both functions throw InputError if the problem has no coordinates.

/// Draws the tour as SVG at its true aspect ratio, with a colour for each salesman.
std::string format_tour_plot(const Problem& problem, const Itinerary& tour);

/// Draws the tour as SVG with a colour for each slave, and the master's coarse tour on top.
std::string format_division_plot(const Problem& problem, const Itinerary& tour,
                                 const DivisionView& division);

}  // namespace meguri::internal

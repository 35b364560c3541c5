#pragma once

#include <string>

#include "core/division_view.hpp"
#include "io/problem.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

// Both throw InputError if the problem has no coordinates.

/// An SVG picture of the tour at its true aspect ratio, with a colour for each salesman.
std::string format_tour_plot(const Problem& problem, const Itinerary& tour);

/// The same with a colour for each slave, under the master's coarse tour.
std::string format_division_plot(const Problem& problem, const Itinerary& tour,
                                 const DivisionView& division);

}  // namespace meguri::internal

#pragma once

#include <string>

#include "meguri/result.hpp"
#include "model/problem/problem.hpp"
#include "model/records/run_record.hpp"

namespace meguri::internal {

// Both functions throw InputError if the problem has no coordinates.

/// Draws the tour as SVG at its true aspect ratio, with a colour for each salesman.
std::string format_tour_plot(const Problem& problem, const Itinerary& tour);

/// Draws the tour as SVG with a colour for each slave, and the master's coarse tour on top.
std::string format_division_plot(const Problem& problem, const Itinerary& tour,
                                 const DivisionView& division);

/// Draws an SVG chart of the best length, or the salesmen's objective, against time, and
/// the lower bound if there is one. The result's
/// trace must not be empty.
std::string format_trace_plot(const Result& result);

/// Draws an SVG chart with a row for each rank, which shows where its time went in each period. The
/// result must have a timeline.
std::string format_ranks_plot(const Result& result);

}  // namespace meguri::internal

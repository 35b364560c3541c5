#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/problem/problem.hpp"

namespace meguri::internal {

/// The unit of the problem's lengths, such as "km" or "s", or nothing if it is unknown.
std::string_view unit_of(const Problem& problem);

/// The seconds in a unit such as "min", or nothing if that is no unit of time.
std::optional<Seconds> seconds_in(std::string_view unit);

/// Gives the costs a unit. Throws InputError if they have another that is not just a guess.
void set_cost_unit(Problem& problem, CostUnit unit);

/// Brings the visit costs that are times to the unit of the costs, and notes what it has to assume.
/// Call it again whenever that unit or `stated_visits` may have changed.
void convert_visit_costs(Problem& problem);

/// Throws InputError unless this is a time of day, and the problem's costs are times.
void check_departure(const Problem& problem, Seconds departure);

/// Formats seconds after midnight as "08:05:00". The hours go on past 24, as in timetables.
std::string format_clock(Seconds time);

}  // namespace meguri::internal

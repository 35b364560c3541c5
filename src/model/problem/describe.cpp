#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>

#include "model/problem/cost_unit.hpp"
#include "model/problem/itinerary.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// To five digits or to a whole number, with commas between thousands.
std::string for_reading(Amount length) {
  const auto size = static_cast<double>(std::abs(length));
  if (size >= 1e18 || (size > 0 && size < 1))
    return fmt::format("{:.5g}", static_cast<double>(length));
  const int decimals = is_whole(length) ? 0 : std::max(0, 4 - static_cast<int>(std::log10(size)));
  std::string text = decimals == 0 ? format_amount(std::round(std::abs(length)))
                                   : fmt::format("{:.{}f}", size, decimals);
  for (std::size_t at = std::min(text.find('.'), text.size()); at > 3;)
    text.insert(at -= 3, 1, ',');
  return length < 0 ? "-" + text : text;
}

/// The two largest parts, as in "7 h 15 min" or "6 min 40 s".
std::string as_duration(Amount seconds) {
  const Amount size = std::abs(seconds);
  if (size < 60 || size >= 1e15) return for_reading(seconds) + " s";
  const bool has_hours = std::round(size) >= 3600;
  const Amount steps = std::round(has_hours ? size / 60 : size);
  const Amount rest = std::fmod(steps, Amount{60});
  const std::string text = fmt::format("{}{} {}", seconds < 0 ? "-" : "",
                                       for_reading((steps - rest) / 60), has_hours ? "h" : "min");
  return rest == 0 ? text
                   : fmt::format("{} {} {}", text, for_reading(rest), has_hours ? "min" : "s");
}

std::string with_unit(const Problem& problem, Amount length) {
  const std::string_view unit = unit_of(problem);
  if (const std::optional<Seconds> seconds = seconds_in(unit))
    return as_duration(length * *seconds);
  return fmt::format("{} {}", for_reading(length), unit.empty() ? "units" : unit);
}

std::string_view metric_of(const Problem& problem) {
  const bool is_real = problem.units.is_real;
  switch (problem.instance.metric()) {
    case Metric::rounded:
      return is_real ? "straight line" : "straight line, each leg rounded";
    case Metric::ceiling:
      return "straight line, each leg rounded up";
    case Metric::pseudo_euclidean:
      return "pseudo-Euclidean, each leg rounded up";
    case Metric::manhattan:
      return is_real ? "Manhattan" : "Manhattan, each leg rounded";
    case Metric::maximum:
      return is_real ? "Chebyshev" : "Chebyshev, each leg rounded";
    case Metric::sphere_kilometres:
    case Metric::sphere_metres:
      return "great circle, each leg rounded up";
    case Metric::xray_equal_speeds:
    case Metric::xray_unequal_speeds:
      return "positioning time, each leg rounded";
    case Metric::globe:
      return "great circle";
    case Metric::matrix:
      break;
  }
  if (problem.reading.is_via_paths)
    return problem.instance.is_directed() ? "directed shortest paths" : "shortest paths";
  return problem.instance.is_directed() ? "directed costs" : "given distances";
}

}  // namespace

std::string describe_length(const Problem& problem, Amount length) {
  const std::string& origin = problem.reading.origin;
  return fmt::format("{}, {}{}{}", with_unit(problem, length), metric_of(problem),
                     origin.empty() ? "" : ", from ", origin);
}

std::string describe_day(const Problem& problem, const Itinerary& tour) {
  const bool is_several = tour.routes.size() > 1;
  const bool has_visits = !problem.visit_costs.empty();
  if (!seconds_in(unit_of(problem)) || (!is_several && !has_visits && tour.arrivals.empty()))
    return "";
  const auto last = static_cast<int>(std::ranges::max_element(tour.costs) - tour.costs.begin());
  const std::string day =
      fmt::format("{} takes {}{}", is_several ? "the slowest route" : "it",
                  with_unit(problem, tour.costs[last]), has_visits ? " with its visits" : "");
  if (tour.arrivals.empty()) return day;
  return fmt::format("{}, from {} to {}", day, format_clock(tour.arrivals[last][0]),
                     format_clock(end_of_route(problem, tour, last)));
}

}  // namespace meguri::internal

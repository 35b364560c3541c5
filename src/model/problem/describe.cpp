#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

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

std::string_view unit_of(const Problem& problem) {
  if (is_spherical(problem.instance.metric()))
    return problem.instance.metric() == Metric::sphere_metres ? "m" : "km";
  return problem.reading.unit.empty() ? std::string_view("units") : problem.reading.unit;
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
  return fmt::format("{} {}, {}{}{}", for_reading(length), unit_of(problem), metric_of(problem),
                     origin.empty() ? "" : ", from ", origin);
}

}  // namespace meguri::internal

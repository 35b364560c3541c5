#include "io/plot/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/plot/svg.hpp"
#include "model/records/lower_bound.hpp"

namespace meguri::internal {

std::string format_trace_plot(const Result& result) {
  constexpr double left = 110;
  constexpr double right = 770;
  constexpr double top = 64;
  constexpr double bottom = 400;
  std::vector<double> values(result.trace.size());
  std::ranges::transform(result.trace, values.begin(), [](const TracePoint& point) {
    return static_cast<double>(point.objective);
  });
  auto [low, high] = std::ranges::minmax(values);
  if (result.lower_bound) low = std::min(low, static_cast<double>(*result.lower_bound));
  const Ticks heights(low, high > low ? high : low + std::max(0.01 * std::abs(low), 1e-9));
  const Ticks times(0, std::max(result.seconds, 0.001));
  const auto x = [&](Seconds seconds) { return std::lerp(left, right, times.part(seconds)); };
  const auto y = [&](double value) { return std::lerp(bottom, top, heights.part(value)); };
  const bool is_length = result.trace.back().objective == result.trace.back().length;
  std::string svg = svg_levels(heights, left, right, top, bottom) +
                    svg_text(left, top - 12, "start", is_length ? "length" : "objective") +
                    svg_text((left + right) / 2, bottom + 40, "middle", "seconds");
  for (const auto& [part, label] : times.labels())
    svg += svg_text(std::lerp(left, right, part), bottom + 20, "middle", label);
  std::string steps = fmt::format("M{:.1f} {:.1f}", x(result.trace[0].seconds), y(values[0]));
  for (int at = 0; at < count(values); ++at) {
    const double now = x(result.trace[at].seconds);
    steps += fmt::format("H{:.1f}V{:.1f}", now, y(values[at]));
    if (values.size() <= 200)
      svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='3' fill='{}'/>\n", now, y(values[at]),
                         svg_colour(0));
  }
  svg += fmt::format("<path d='{}H{:.1f}' fill='none' stroke='{}' stroke-width='2'/>\n", steps,
                     x(result.seconds), svg_colour(0));
  std::string ending = fmt::format("at the end: {:.10g}", values.back());
  if (result.lower_bound) {
    const Amount bound = *result.lower_bound;
    const double level = y(static_cast<double>(bound));
    svg +=
        svg_line(left, level, right, level,
                 fmt::format("stroke='{}' stroke-width='2' stroke-dasharray='6 4'", svg_colour(1)));
    svg += svg_text(right, std::min(level + 16, bottom + 40), "end",
                    "lower bound " + format_bound(bound));
    ending +=
        ", " + (result.is_optimal ? "optimal" : describe_gap(result.trace.back().length, bound));
  }
  svg += svg_text(right, top - 12, "end", ending);
  return svg_document(800, 455, fmt::format("{} on {}", result.method, result.instance), svg);
}

}  // namespace meguri::internal

#include "io/read/costs/source_places.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "model/metric.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// A source this many times nearer to a stop than its own is more likely meant for it.
constexpr double much_nearer = 10;

Point on_globe(const Point& place) { return embed(Metric::globe, place); }

/// For two points `on_globe`.
double arc_km(const Point& a, const Point& b) {
  constexpr double earth_diameter_km = 2 * 6371.0088;
  return earth_diameter_km * std::asin(std::min(1.0, euclidean(a, b) / (2 * globe_radius)));
}

std::vector<double> gaps_km(const Problem& stops, const CostFile& file,
                            std::span<const City> chosen) {
  std::vector<double> gaps(chosen.size());
  for (City stop = 0; stop < count(chosen); ++stop)
    gaps[stop] = km_between(stops.place(stop), file.places[chosen[stop]]);
  return gaps;
}

/// Whether most stops are far from their sources, but would be near with their degrees swapped.
bool are_degrees_swapped(const Problem& stops, const CostFile& file, std::span<const City> chosen,
                         std::span<const double> gaps) {
  City swapped = 0;
  for (City stop = 0; stop < count(chosen); ++stop) {
    const Point own = stops.place(stop);
    const double gap = km_between({own.y, own.x}, file.places[chosen[stop]]);
    swapped += gaps[stop] > far_off_road_km && much_nearer * gap < gaps[stop] ? 1 : 0;
  }
  return 2 * swapped > count(chosen);
}

/// A stop is misplaced if another source is much nearer than its own, and does not belong to a stop
/// that is as near. Returns the one of them that is farthest from its own source.
std::optional<City> misplaced_stop(const Problem& stops, const CostFile& file,
                                   std::span<const City> chosen, std::span<const double> gaps) {
  constexpr double next_door_km = 0.05;
  std::vector<Ball> claims;  // Around each source, where a stop is clearly nearer than its own.
  claims.reserve(file.places.size());
  for (const Point& place : file.places) claims.push_back({on_globe(place), infinity});
  for (City stop = 0; stop < count(chosen); ++stop) {
    Ball& claim = claims[chosen[stop]];
    claim.radius = std::min(claim.radius, euclidean(claim.centre, on_globe(stops.place(stop))) / 2);
  }
  std::optional<City> worst;
  for (City stop = 0; stop < count(chosen); ++stop) {
    if (gaps[stop] <= (worst ? gaps[*worst] : next_door_km)) continue;
    const Point own = on_globe(stops.place(stop));
    const Ball near{own, euclidean(own, claims[chosen[stop]].centre) / much_nearer};
    if (std::ranges::any_of(claims, [&](const Ball& claim) {
          return near.contains(claim.centre) && claim.contains(own);
        }))
      worst = stop;
  }
  return worst;
}

}  // namespace

double km_between(const Point& a, const Point& b) { return arc_km(on_globe(a), on_globe(b)); }

double km_to_sources(const Problem& stops, const CostFile& file, std::span<const City> chosen) {
  const std::vector<double> gaps = gaps_km(stops, file, chosen);
  return std::accumulate(gaps.begin(), gaps.end(), 0.0);
}

bool check_source_places(const Problem& stops, CostFile& file, std::span<const City> chosen) {
  const std::vector<double> gaps = gaps_km(stops, file, chosen);
  const auto far_from = [&](City stop) {
    return fmt::format("its source {} is far from the stop {}, by {:.1f} km", chosen[stop] + 1,
                       quoted_text(stops.label(stop)), gaps[stop]);
  };
  const auto farthest = static_cast<City>(std::ranges::max_element(gaps) - gaps.begin());
  if (are_degrees_swapped(stops, file, chosen, gaps)) {
    fail_in(file.name,
            "{}: latitude and longitude are swapped, in the request or in the stops; OSRM takes "
            "the longitude first",
            far_from(farthest));
  }
  const std::optional<City> misplaced = misplaced_stop(stops, file, chosen, gaps);
  if (misplaced) {
    const std::string doubt =
        fmt::format("{}, and another is near; ask the router for the stops in their order",
                    far_from(*misplaced));
    if (gaps[*misplaced] > far_off_road_km) fail_at(file.name, 0, doubt);
    file.notes.push_back({0, doubt});
  }
  const auto far = std::ranges::count_if(gaps, [](double km) { return km > far_off_road_km; });
  if (far == 0) return !misplaced;
  file.off_road_note = fmt::format(
      "{}{}; the costs are those of the source, so check {}", far_from(farthest),
      far > 1 ? fmt::format(", and {} more are over {} km from theirs", far - 1, far_off_road_km)
              : "",
      2 * far > count(gaps) ? "the router's map, and that latitude and longitude are not swapped"
                            : "the stop's place and the router's map");
  return false;
}

}  // namespace meguri::internal

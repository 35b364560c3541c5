#include "bound/bound_graph.hpp"

#include <algorithm>

#include "geometry/hops.hpp"

namespace meguri::internal {
namespace {

/// No allowed length is further from 0.
double length_limit(const SearchInstance& instance) {
  if (!instance.has_points()) return static_cast<double>(instance.allowed_bound());
  const Box box = Box::around(instance.points());
  // The X-ray metrics wrap round, and a sphere's diameter is less than its box's.
  const double across = is_geometric(instance.metric())
                            ? static_cast<double>(measure(instance.metric(), box.low, box.high))
                            : 100 * chebyshev(box.low, box.high);
  return std::max(across + 1, static_cast<double>(instance.open_end_distance()));
}

Length least_length_of(const SearchInstance& instance) {
  if (instance.has_points()) return 0;
  Length least = instance.allowed_bound();
  for (City city = 0; city < instance.size(); ++city) {
    if (instance.is_sparse() || instance.is_directed()) {
      instance.for_each_edge(city, [&](City, Length length) { least = std::min(least, length); });
    } else {
      for (City other = 0; other < city; ++other)
        least = std::min(least, instance.distance(city, other));
    }
  }
  return least;
}

/// A pair that is not listed is at least as long as its first city's horizon. Where both directions
/// are equal, that holds for either city, and so for the mean of the two. Otherwise the side that
/// arcs leave has the whole horizon, and the other has none.
std::vector<Length> horizons_of(const SearchInstance& instance, int sides) {
  std::vector<Length> horizons;
  for (City city = 0; instance.is_estimated() && city < instance.size(); ++city) {
    horizons.push_back(instance.horizon(city) * sides / 2);
    horizons.resize(horizons.size() + sides - 1);
  }
  return horizons;
}

}  // namespace

BoundGraph::BoundGraph(const SearchInstance& instance)
    : instance_(instance),
      sides_(instance.is_directed() ? 2 : 1),
      fixed_edges_(instance.fixed_edges()),
      horizons_(horizons_of(instance, sides_)),
      least_length_(has_horizons() ? 0 : least_length_of(instance)) {
  constexpr Weight finest_scale = Weight{1} << 24;
  constexpr double room = largest_penalty / 8.0;
  const double longest = length_limit(instance);
  while (scale_ < finest_scale && longest * static_cast<double>(scale_) < room) scale_ *= 2;
  if (sides_ == 1) return;
  if (instance.is_sparse()) reversed_ = {reversed_arcs(instance.arcs()), Direction::directed};
  for (City node = 0; node < size(); node += 2) fixed_edges_.push_back({node, node + 1});
}

std::span<const Length> BoundGraph::column(City to) const {
  constexpr City width = 16;
  const std::size_t cities = instance_.size();
  if (to < in_strip_.first || to >= in_strip_.end) {
    in_strip_ = {to, std::min(to + width, instance_.size())};
    strip_.resize(width * cities);
    for (std::size_t from = 0; from < cities; ++from) {
      const auto row = instance_.weights().subspan(from * cities + to, in_strip_.size());
      for (std::size_t at = 0; at < row.size(); ++at) strip_[at * cities + from] = row[at];
    }
  }
  return std::span(strip_).subspan((to - in_strip_.first) * cities, cities);
}

Length BoundGraph::least_length_from(WeightSum sum) const {
  // Where there is no tour, a bound can grow without limit.
  constexpr Length beyond_tours = Length{1} << 62;
  const WeightSum rounded_up = sum / scale_ + (sum % scale_ > 0 ? 1 : 0);
  return static_cast<Length>(std::min<WeightSum>(rounded_up, beyond_tours));
}

int BoundGraph::open_links(City node) const {
  return static_cast<int>(std::ranges::count(fixed_links(node), no_city));
}

}  // namespace meguri::internal

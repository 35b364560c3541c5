#include "core/canonical_instance.hpp"

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <cstdint>
#include <tuple>
#include <utility>

#include "core/open_path.hpp"
#include "core/tour.hpp"

namespace meguri::internal {
namespace {

constexpr double cells_per_axis = (1 << 21) - 1;

/// Puts two zero bits after each of the low 21.
std::uint64_t spread_bits(double cell) {
  auto bits = static_cast<std::uint64_t>(cell);
  bits = (bits | bits << 32) & 0x001f00000000ffff;
  bits = (bits | bits << 16) & 0x001f0000ff0000ff;
  bits = (bits | bits << 8) & 0x100f00f00f00f00f;
  bits = (bits | bits << 4) & 0x10c30c30c30c30c3;
  return (bits | bits << 2) & 0x1249249249249249;
}

/// The cities along the Z-order curve, with equal points next to each other.
std::vector<City> curve_order(const std::vector<Point>& points) {
  struct Keyed {
    std::uint64_t key;
    City city;
  };
  const Box box = Box::around(points);
  const double width = (box.high - box.low).*box.axes_by_width()[0];
  const double scale = std::isnormal(width / cells_per_axis) ? cells_per_axis / width : 0;
  std::vector<Keyed> keyed(points.size());
  for (City city = 0; city < count(points); ++city) {
    const Point cell = (points[city] - box.low) * scale;
    keyed[city] = {spread_bits(cell.x) | spread_bits(cell.y) << 1 | spread_bits(cell.z) << 2, city};
  }
  boost::sort::spreadsort::integer_sort(
      keyed.begin(), keyed.end(), [](const Keyed& a, unsigned bits) { return a.key >> bits; },
      [&](const Keyed& a, const Keyed& b) {
        if (a.key != b.key) return a.key < b.key;
        const Point& p = points[a.city];
        const Point& q = points[b.city];
        return std::tie(p.x, p.y, p.z, a.city) < std::tie(q.x, q.y, q.z, b.city);
      });
  std::vector<City> order(points.size());
  std::ranges::transform(keyed, order.begin(), &Keyed::city);
  return order;
}

}  // namespace

CanonicalInstance::CanonicalInstance(const Instance& original, const Goal& goal,
                                     const std::vector<double>& visit_costs)
    : goal_(goal),
      original_size_(original.size()),
      fleet_{goal.salesmen, 0, goal.objective, goal.total_weight} {
  if (goal.is_open && original.size() > 1) {
    Instance opened = original;
    open_up(opened, goal);
    renumber(opened);
  } else {
    renumber(original);
  }
  if (!fleet_.is_several()) return;
  fleet_.depot = spots_of_originals()[goal.start.value_or(0)];
  if (visit_costs.empty()) return;
  for (const City city : originals_) fleet_.visit_costs.push_back(visit_costs[city]);
}

void CanonicalInstance::renumber(const Instance& original) {
  starts_spot_.assign(original.size(), true);
  if (!original.has_points()) {
    originals_ = identity_tour(original.size());
    instance_ = original;
    return;
  }
  originals_ = curve_order(original.points());
  const auto is_free = [&](City city) {
    return !fleet_.is_several() && city != original.open_end() &&
           original.fixed_links(city)[0] == no_city;
  };
  std::vector<City> spots{originals_[0]};
  for (Position at = 1; at < count(originals_); ++at) {
    original.prefetch_ahead(originals_, at);
    const City city = originals_[at];
    starts_spot_[at] = original.points()[city] != original.points()[spots.back()] ||
                       !is_free(city) || !is_free(spots.back());
    if (starts_spot_[at]) spots.push_back(city);
  }
  instance_ = original.select(spots);
  if (!original.has_fixed_edges()) return;
  std::vector<City> spot_of(original.size());
  for (City spot = 0; spot < count(spots); ++spot) spot_of[spots[spot]] = spot;
  for (const auto& [a, b] : original.fixed_edges()) instance_.fix({spot_of[a], spot_of[b]});
}

Tour CanonicalInstance::expand(const Tour& tour) const {
  std::vector<Position> starts;
  starts.reserve(tour.size() + 1);
  for (Position at = 0; at < count(originals_); ++at) {
    if (starts_spot_[at]) starts.push_back(at);
  }
  starts.push_back(count(originals_));
  Tour expanded;
  expanded.reserve(originals_.size());
  for (const City spot : tour) {
    for (Position at = starts[spot]; at < starts[spot + 1]; ++at)
      expanded.push_back(originals_[at]);
  }
  if (instance_.open_end() == no_city) {
    start_at(expanded, goal_.start.value_or(0));
    return expanded;
  }
  start_at(expanded, original_size_);
  expanded.erase(expanded.begin());
  if (expanded.back() == goal_.start || expanded.front() == goal_.end)
    std::ranges::reverse(expanded);
  return expanded;
}

std::vector<City> CanonicalInstance::spots_of_originals() const {
  std::vector<City> spot_of(originals_.size());
  City spot = no_city;
  for (Position at = 0; at < count(originals_); ++at) {
    spot_of[originals_[at]] = spot += starts_spot_[at] ? 1 : 0;
  }
  return spot_of;
}

Tour CanonicalInstance::reduce(const Tour& original) const {
  const std::vector<City> spot_of = spots_of_originals();
  std::vector<bool> visited(instance_.size());
  Tour tour;
  for (const City city : original) {
    if (!visited[spot_of[city]]) tour.push_back(spot_of[city]);
    visited[spot_of[city]] = !fleet_.is_several();
  }
  if (instance_.open_end() != no_city) tour.push_back(instance_.open_end());
  return tour;
}

Length CanonicalInstance::expansion_cost() const {
  const Length opening = -2 * instance_.open_end_distance();
  const City extra_cities = count(originals_) - instance_.size();
  if (extra_cities == 0) return opening;
  // A tour of one spot has no edge of its own to close it.
  return opening +
         measure(instance_.metric(), {}, {}) * (extra_cities + (instance_.size() == 1 ? 1 : 0));
}

}  // namespace meguri::internal

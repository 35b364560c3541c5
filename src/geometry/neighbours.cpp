#include "geometry/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "geometry/city_index.hpp"
#include "geometry/kd_tree.hpp"
#include "geometry/leaf_surroundings.hpp"

namespace meguri::internal {
namespace {

/// The quadrants around a point in the plane of two axes. Each holds one of the four half-axes,
/// so that a row of cities fills two quadrants and leaves the others to the rows beside it.
class Quadrants {
 public:
  Quadrants(const Point& centre, Axis u, Axis v) : centre_(centre), u_(u), v_(v) {}

  int of(const Point& point) const {
    const double du = point.*u_ - centre_.*u_;
    const double dv = point.*v_ - centre_.*v_;
    // The lower half is the upper one turned about the centre. This is written without branches.
    const int is_lower =
        static_cast<int>(dv < 0) | (static_cast<int>(dv == 0) & static_cast<int>(du <= 0));
    const int is_second =
        static_cast<int>(dv != 0) & static_cast<int>(du * (1 - 2 * is_lower) <= 0);
    return 2 * is_lower + is_second;
  }

  Box bounds(int quadrant) const {
    Box box{{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}};
    const double u = centre_.*u_;
    const double v = centre_.*v_;
    if (quadrant == 0 || quadrant == 3) {
      box.low.*u_ = quadrant == 0 ? std::nextafter(u, infinity) : u;
    } else {
      box.high.*u_ = quadrant == 2 ? std::nextafter(u, -infinity) : u;
    }
    if (quadrant < 2) {
      box.low.*v_ = quadrant == 1 ? std::nextafter(v, infinity) : v;
    } else {
      box.high.*v_ = quadrant == 3 ? std::nextafter(v, -infinity) : v;
    }
    return box;
  }

 private:
  Point centre_;
  Axis u_;
  Axis v_;
};

/// Chooses one city's quadrant neighbours at a time, in the plane of the two widest axes.
class QuadrantChooser {
 public:
  QuadrantChooser(const SearchInstance& instance, int width, int per_quadrant)
      : points_(instance.points()),
        tree_(points_),
        surroundings_(tree_, width),
        axes_(tree_.box(KdTree::root).axes_by_width()),
        width_(width),
        per_quadrant_(std::min(per_quadrant, width / 4)) {}

  /// All cities, in the order in which `choose` is fastest.
  std::span<const KdTree::Entry> entries() const { return tree_.entries(KdTree::root); }

  std::span<const City> choose(const KdTree::Entry& from) {
    const std::span<const City> nearest = surroundings_.nearest(tree_.leaf_of(from.city), from);
    if (per_quadrant_ == 0) return nearest.first(width_);
    const Quadrants quadrants(from.point, axes_[0], axes_[1]);
    std::array<int, 4> filled{};
    int chosen = 0;
    int passed = 0;
    for (const City other : nearest) {
      const int is_chosen = filled[quadrants.of(points_[other])]++ < per_quadrant_ ? 1 : 0;
      chosen_[chosen] = passed_[passed] = other;
      chosen += is_chosen;
      passed += 1 - is_chosen;
    }
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      if (filled[quadrant] >= per_quadrant_) continue;
      const NearestCities found =
          tree_.nearest_within(from.city, per_quadrant_, quadrants.bounds(quadrant));
      for (const City other : found.cities()) {
        if (chosen < width_ && std::ranges::find(nearest, other) == nearest.end())
          chosen_[chosen++] = other;
      }
    }
    std::copy_n(passed_.begin(), width_ - chosen, chosen_.begin() + chosen);
    return std::span(chosen_).first(width_);
  }

 private:
  const std::vector<Point>& points_;
  KdTree tree_;
  LeafSurroundings surroundings_;
  std::array<Axis, 3> axes_;
  int width_;
  int per_quadrant_;
  std::array<City, NearestCities::capacity + 1> chosen_{};
  std::array<City, LeafSurroundings::most_ranked> passed_{};  // Near cities that no quadrant needs.
};

NearestCities nearest_in_matrix(const SearchInstance& instance, City city, int width) {
  NearestCities nearest(width);
  // Starting after the city spreads ties, which would otherwise all go to the first few cities.
  for (City step = 1; step < instance.size(); ++step) {
    const City other = city + step - (city + step < instance.size() ? 0 : instance.size());
    nearest.offer(other, static_cast<double>(instance.distance(city, other)));
  }
  return nearest;
}

/// If the city has too few edges, cities with close numbers fill the list. With estimates, they are
/// the nearest of 48. But estimates tell little about short ways, so among many cities the closest
/// numbers are taken, which are near in space too.
NearestCities nearest_in_lists(const SearchInstance& instance, City city, int width) {
  const City estimates = instance.size() <= 1000 ? 48 : width + 1;
  NearestCities nearest(width);
  instance.for_each_edge(
      city, [&](City other, Length length) { nearest.offer(other, static_cast<double>(length)); });
  const bool is_short = instance.is_estimated() && count(nearest.cities()) < width;
  for (City step = 1; is_short && step < std::min(estimates, instance.size()); ++step) {
    const City other =
        (city + instance.size() + (step % 2 == 1 ? step + 1 : -step) / 2) % instance.size();
    if (!instance.arcs().find(city, other))
      nearest.offer(other, static_cast<double>(instance.distance(city, other)));
  }
  for (City other = city; count(nearest.cities()) < width;) {
    other = (other + 1) % instance.size();
    if (!instance.arcs().find(city, other))
      nearest.offer(other, static_cast<double>(instance.forbidden_length()));
  }
  return nearest;
}

NeighbourLists next_numbers(Slice slice, City cities, int width) {
  NeighbourLists lists(static_cast<std::size_t>(slice.size()) * static_cast<std::size_t>(width));
  auto at = lists.begin();
  for (City city = slice.first; city < slice.end; ++city) {
    for (City other = city + 1; other <= city + width; ++other)
      *at++ = other < cities ? other : other % cities;
  }
  return lists;
}

}  // namespace

NeighbourLists quadrant_neighbours(const SearchInstance& instance, int width, int per_quadrant,
                                   const Deadline& deadline) {
  return quadrant_neighbours(instance, width, per_quadrant, {0, instance.size()}, deadline);
}

NeighbourLists quadrant_neighbours(const SearchInstance& instance, int width, int per_quadrant,
                                   Slice cities, const Deadline& deadline) {
  const City open_end = instance.open_end();
  const bool has_free_end =
      open_end != no_city && has_link(instance.fixed_links(open_end), no_city);
  width = std::min({width + (has_free_end ? 1 : 0), instance.size() - 1, NearestCities::capacity});
  if (width == 0) return {};
  NeighbourLists lists = next_numbers(cities, instance.size(), width);
  const auto set = [&](City city, std::span<const City> others) {
    const auto end =
        std::ranges::copy(others, lists.begin() + std::ptrdiff_t{width} * (city - cities.first))
            .out;
    // Any city may become an end of the path, so every list includes the open end.
    if (has_free_end && city != open_end && std::ranges::count(others, open_end) == 0)
      end[-1] = open_end;
  };
  const City between_clock_checks = instance.has_points() || instance.is_sparse() ? 256 : 16;
  City done = 0;
  const auto has_time = [&] {
    return ++done % between_clock_checks != 0 || !deadline.poll_passed();
  };
  if (instance.has_points()) {
    QuadrantChooser chooser(instance, width, per_quadrant);
    for (const KdTree::Entry& entry : chooser.entries()) {
      if (entry.city < cities.first || entry.city >= cities.end) continue;
      if (!has_time()) break;
      set(entry.city, chooser.choose(entry));
    }
  } else {
    const auto nearest = instance.is_sparse() ? nearest_in_lists : nearest_in_matrix;
    for (City city = cities.first; city < cities.end && has_time(); ++city)
      set(city, nearest(instance, city, width).cities());
  }
  return lists;
}

NeighbourLists fallback_neighbours(City cities, int width) {
  return next_numbers({0, cities}, cities, width);
}

NeighbourLists nearest_neighbours(const SearchInstance& instance, int width,
                                  const Deadline& deadline) {
  constexpr City cities_between_clock_checks = 16;
  width = std::min(width, instance.size() - 1);
  CityIndex index(instance);
  index.insert_all();
  NeighbourLists lists;
  lists.reserve(static_cast<std::size_t>(instance.size()) * static_cast<std::size_t>(width));
  std::vector<std::pair<Length, City>> found;
  // The search radius grows until it holds `width` cities. Consecutively numbered cities are close
  // together, so each starts from a little more than the radius that the previous one needed.
  double radius = 1;
  for (City city = 0; width > 0 && city < instance.size(); ++city) {
    if (city % cities_between_clock_checks == 0 && deadline.poll_passed()) return {};
    if (!is_geometric(instance.metric()) || city == instance.open_end()) radius = infinity;
    for (found.clear(); count(found) < width; radius = 1.3 * radius + 1) {
      found.clear();
      index.around(index.point(city), radius, [&](City other) {
        const Length distance = instance.distance(city, other);
        if (other != city && static_cast<double>(distance) < radius)
          found.emplace_back(distance, other);
      });
    }
    std::ranges::nth_element(found, found.begin() + width - 1);
    found.resize(width);
    std::ranges::sort(found);
    for (const auto& [distance, other] : found) lists.push_back(other);
    radius = 1.08 * static_cast<double>(std::max<Length>(found.back().first, 0)) + 1;
  }
  return lists;
}

}  // namespace meguri::internal

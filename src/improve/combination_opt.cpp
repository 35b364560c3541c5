#include "improve/sweep.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "geometry/city_index.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

class Combination {
 public:
  Combination(Sweep& sweep, Moves moves)
      : sweep_(sweep), tour_(sweep.tour), moves_(moves), reach_(tour_.size()) {
    for (City city = 0; city < tour_.size(); ++city) measure_reach(city);
    if (moves == Moves::one_and_a_half_opt && obeys_triangle_inequality()) index_watchers();
  }

  bool improve(City a) {
    if (watchers_ && std::exchange(is_settled_[a], 1) != 0) return false;
    const City b = tour_.next(a);
    if (sweep_.is_fixed(a, b)) return false;
    const Length ab = sweep_.distance(a, b);
    Length gain = std::numeric_limits<Length>::max() / 2;
    for (const City c : sweep_.neighbours(a)) {
      // Neighbours come nearest first, so the last `gain` computed is an upper bound for this one.
      if (gain + reach_[c] < 0) continue;
      gain = ab - sweep_.distance(a, c);
      if (c == b || gain + reach_[c] < 0) continue;
      const City p = tour_.previous(c);
      const City d = tour_.next(c);
      if (sweep_.is_fixed(c, d)) continue;
      const Length cd = sweep_.distance(c, d);
      if (moves_ != Moves::two_opt && !sweep_.is_fixed(p, c) &&
          gain + sweep_.distance(p, c) + cd > sweep_.distance(c, b) + sweep_.distance(p, d)) {
        tour_.move_reversed(c, c, a);
      } else if (moves_ != Moves::one_and_a_half_opt && gain + cd > sweep_.distance(b, d)) {
        tour_.flip(b, c);
      } else {
        continue;
      }
      for (const City city : {a, b, c, d, p}) {
        measure_reach(city);
        if (watchers_) wake_watchers(city);
      }
      return true;
    }
    return false;
  }

 private:
  bool obeys_triangle_inequality() const {
    return is_geometric(sweep_.instance().metric()) && sweep_.instance().open_end() == no_city;
  }

  /// 1.5-opt alone needs hundreds of passes, but it never reverses a stretch. So a city that had no
  /// move is skipped until an edge changes near it. `watchers_` finds the cities to wake.
  void index_watchers() {
    watchers_.emplace(sweep_.instance());
    is_settled_.resize(tour_.size());
    for (City city = 0; city < tour_.size() && !sweep_.neighbours(city).empty(); ++city) {
      watchers_->insert(city,
                        static_cast<double>(sweep_.distance(city, sweep_.neighbours(city).back())));
    }
  }

  void wake_watchers(City city) {
    watchers_->around(watchers_->point(city), 1, [&](City other) { is_settled_[other] = 0; });
  }

  /// A city's reach is its longer tour edge, plus slack for rounding. By the triangle inequality,
  /// neither move gains if the new edge to that city exceeds the removed edge by more than the
  /// reach.
  void measure_reach(City city) {
    constexpr Length rounding = 2;
    reach_[city] = !obeys_triangle_inequality()
                       ? std::numeric_limits<Length>::max() / 2
                       : rounding + std::max(sweep_.distance(city, tour_.next(city)),
                                             sweep_.distance(city, tour_.previous(city)));
  }

  Sweep& sweep_;
  DirectedTour& tour_;
  Moves moves_;
  std::vector<Length> reach_;
  // All cities, each with the distance to its farthest neighbour as its bonus.
  std::optional<CityIndex> watchers_;
  std::vector<std::uint8_t> is_settled_;
};

}  // namespace

void combination_opt(Sweep& sweep, Moves moves, std::span<const City> order) {
  Combination combination(sweep, moves);
  sweep.run(order, [&](City city) { return combination.improve(city); });
}

std::vector<City> density_order(const Sweep& sweep) {
  std::vector<City> order = identity_tour(sweep.tour.size());
  std::vector<Length> sums(order.size());
  for (const City city : order) {
    for (const City other : sweep.neighbours(city)) sums[city] += sweep.distance(city, other);
  }
  std::ranges::stable_sort(order, {}, [&](City city) { return sums[city]; });
  return order;
}

}  // namespace meguri::internal

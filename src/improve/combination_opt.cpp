#include "improve/combination_opt.hpp"

#include <algorithm>
#include <limits>

#include "core/tour.hpp"

namespace meguri::internal {
namespace {

class Combination {
 public:
  Combination(Sweep& sweep, Moves moves)
      : sweep_(sweep), tour_(sweep.tour), moves_(moves), reach_(tour_.size()) {
    for (City city = 0; city < tour_.size(); ++city) measure_reach(city);
  }

  bool improve(City a) {
    const City b = tour_.next(a);
    if (sweep_.is_fixed(a, b)) return false;
    const Length ab = sweep_.distance(a, b);
    for (const City c : sweep_.neighbours(a)) {
      const Length gain = ab - sweep_.distance(a, c);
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
      for (const City city : {a, b, c, d, p}) measure_reach(city);
      return true;
    }
    return false;
  }

 private:
  /// By the triangle inequality, neither move gains if the new edge to a neighbour exceeds the edge
  /// that it replaces by more than the neighbour's own longer edge.
  void measure_reach(City city) {
    constexpr Length rounding = 2;
    const Instance& instance = sweep_.instance();
    reach_[city] = !is_geometric(instance.metric()) || instance.open_end() != no_city
                       ? std::numeric_limits<Length>::max() / 2
                       : rounding + std::max(sweep_.distance(city, tour_.next(city)),
                                             sweep_.distance(city, tour_.previous(city)));
  }

  Sweep& sweep_;
  DirectedTour& tour_;
  Moves moves_;
  std::vector<Length> reach_;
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

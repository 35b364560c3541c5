#include "construct/first_tours.hpp"

#include <bit>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// Cities other than 0, with bit i for city i + 1.
using CitySet = std::uint32_t;

City first_of(CitySet cities) { return std::countr_zero(cities) + 1; }
CitySet without(CitySet cities, City city) { return cities & ~(CitySet{1} << (city - 1)); }

/// The edges that are not fixed, and then the length. So the cheapest tour has every fixed edge.
using Cost = std::pair<int, Length>;

/// For each city and set, the cheapest way from that city through the set to city 0.
class WaysHome {
 public:
  explicit WaysHome(const SearchInstance& instance) : size_(instance.size()) {
    for (City from = 0; from < size_; ++from) {
      for (City to = 0; to < size_; ++to)
        edges_.emplace_back(instance.is_fixed(from, to) ? 0 : 1,
                            from == to ? 0 : instance.distance(from, to));
    }
    ways_.resize((all() + 1) * size_);
    for (City from = 1; from < size_; ++from) ways_[from] = edges_[from * size_];
    for (CitySet left = 1; left < all(); ++left) {
      for (CitySet others = all() & ~left; others != 0; others &= others - 1)
        ways_[left * size_ + first_of(others)] = best_step(first_of(others), left).first;
    }
  }

  CitySet all() const { return ((CitySet{1} << size_) - 1) / 2; }

  /// The cost of that way, and its next city.
  std::pair<Cost, City> best_step(City from, CitySet left) const {
    std::pair<Cost, City> best{{std::numeric_limits<int>::max(), 0}, no_city};
    for (CitySet untried = left; untried != 0; untried &= untried - 1) {
      const City next = first_of(untried);
      const Cost& edge = edges_[from * size_ + next];
      const Cost& rest = ways_[without(left, next) * size_ + next];
      const Cost cost{edge.first + rest.first, edge.second + rest.second};
      if (cost < best.first) best = {cost, next};
    }
    return best;
  }

 private:
  City size_;
  std::vector<Cost> edges_;
  std::vector<Cost> ways_;
};

}  // namespace

Tour exact_tour(const SearchInstance& instance) {
  const WaysHome ways(instance);
  Tour tour{0};
  for (CitySet left = ways.all(); left != 0; left = without(left, tour.back()))
    tour.push_back(ways.best_step(tour.back(), left).second);
  return tour;
}

}  // namespace meguri::internal

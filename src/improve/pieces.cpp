#include "improve/pieces.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "improve/join_cycles.hpp"

namespace meguri::internal {

Pieces::Pieces(const Instance& instance, const Solution& solution,
               const std::vector<RegionId>& region_of, RegionId regions)
    : instance_(instance),
      solution_(solution),
      cities_(instance.size()),
      starts_(regions + 1),
      old_links_(links_of(solution.tour)),
      links_(old_links_),
      gains_(regions),
      attempts_(regions) {
  for (const RegionId region : region_of) ++starts_[region + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<Position> ends = starts_;
  for (const City city : solution.tour) cities_[ends[region_of[city]]++] = city;
}

Instance Pieces::extract(RegionId piece) const {
  const std::span<const City> cities = cities_of(piece);
  Instance part = instance_.select(cities);
  for (City local = 0; local < count(cities); ++local) {
    const City next = local + 1 < count(cities) ? local + 1 : 0;
    if (old_links_[cities[local]][1] != cities[next] ||
        instance_.is_fixed(cities[local], cities[next])) {
      part.fix({local, next});
    }
  }
  return part;
}

void Pieces::accept(RegionId piece, const Tour& improved, int attempt) {
  const std::span<const City> cities = cities_of(piece);
  const City size = count(cities);
  const std::vector<Links> local_links = links_of(improved);
  const auto before = [size](City local) { return local > 0 ? local - 1 : size - 1; };
  const auto after = [size](City local) { return local + 1 < size ? local + 1 : 0; };
  Length gain = 0;
  for (City local = 0; local < size; ++local) {
    if (local_links[local][1] == after(local)) continue;
    gain += instance_.distance(cities[local], cities[after(local)]) -
            instance_.distance(cities[local], cities[local_links[local][1]]);
  }
  if (std::pair(gain, attempt) < std::pair(gains_[piece], attempts_[piece])) return;
  attempts_[piece] = attempt;
  gains_[piece] = gain;
  for (City local = 0; local < size; ++local) {
    const City city = cities[local];
    for (int side = 0; side < 2; ++side) {
      // An edge that the piece kept may be a stand-in: the old link is the real one.
      const City other = local_links[local][side];
      links_[city][side] = other == before(local)  ? old_links_[city][0]
                           : other == after(local) ? old_links_[city][1]
                                                   : cities[other];
    }
  }
}

/// Each piece is one cycle with the old rest of the tour, but together they may be several.
Solution Pieces::join() const {
  std::vector<Links> links = links_;
  const Length gain = std::accumulate(gains_.begin(), gains_.end(), Length{0}) -
                      join_cycles(instance_, old_links_, links);
  const auto best = static_cast<RegionId>(std::ranges::max_element(gains_) - gains_.begin());
  if (gain >= gains_[best]) return {follow_links(links), solution_.length - gain};

  links = old_links_;
  for (const City city : cities_of(best)) links[city] = links_[city];
  return {follow_links(links), solution_.length - gains_[best]};
}

}  // namespace meguri::internal

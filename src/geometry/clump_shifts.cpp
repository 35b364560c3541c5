#include "geometry/clump_shifts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/disjoint_sets.hpp"

namespace meguri::internal {
namespace {

// In median edges of the tree. Wider moats count as the widest, so that penalties stay precise.
constexpr float narrowest_moat = 0.4F;
constexpr float widest_moat = 300;

// A clump's steps begin at this part of its moat, and fall by this factor in all.
constexpr float first_step_in_moats = 0.35F;
constexpr double fall_of_steps = 0.05;
constexpr float momentum_of_clumps = 0.4F;
constexpr float most_excess = 2;

/// A set of cities that the tree's edges join when they are added from the lightest up.
struct Subtree {
  City cities = 1;
  float heaviest = 0;
  std::int32_t parent = -1;
};

}  // namespace

ClumpShifts::ClumpShifts(std::span<const Edge> edges, std::span<const float> weights,
                         std::span<const EdgeIndex> tree, int steps)
    : decay_(static_cast<float>(std::pow(fall_of_steps, 1.0 / steps))) {
  if (tree.empty()) return;
  const City cities = count(tree) + 1;
  const auto weight_of = [&](EdgeIndex edge) { return weights[edge]; };
  std::vector<EdgeIndex> ascending(tree.begin(), tree.end());
  const auto middle = ascending.begin() + count(tree) / 2;
  std::ranges::nth_element(ascending, middle, {}, weight_of);
  const float median = weights[*middle];
  if (median <= 0) return;
  // The order of the lighter edges does not matter, since none of them spans a moat.
  const auto heavy = std::partition(middle, ascending.end(), [&](EdgeIndex edge) {
    return weights[edge] < (1 + narrowest_moat) * median;
  });
  std::ranges::sort(heavy, ascending.end(), {}, weight_of);

  std::vector<Subtree> subtrees(cities);
  subtrees.reserve(2 * tree.size() + 1);
  DisjointSets sets(cities);
  std::vector<std::int32_t> subtree_of(cities);  // By the root of a set.
  std::iota(subtree_of.begin(), subtree_of.end(), 0);
  for (const EdgeIndex edge : ascending) {
    const auto [a, b] = edges[edge];
    Subtree& first = subtrees[subtree_of[sets.find(a)]];
    Subtree& second = subtrees[subtree_of[sets.find(b)]];
    sets.unite(a, b);
    first.parent = second.parent = subtree_of[sets.find(a)] = count(subtrees);
    subtrees.push_back({first.cities + second.cities,
                        std::max({median, weights[edge], first.heaviest, second.heaviest})});
  }

  std::vector<ClumpId> clump_of(subtrees.size());
  for (std::int32_t index = count(subtrees) - 2; index >= cities; --index) {
    const Subtree& subtree = subtrees[index];
    const float moat = subtrees[subtree.parent].heaviest - subtree.heaviest;
    clump_of[index] = clump_of[subtree.parent];
    if (moat < narrowest_moat * median || subtree.cities >= cities / 2) continue;
    clumps_.push_back(
        {clump_of[index], first_step_in_moats * std::min(moat, widest_moat * median)});
    clump_of[index] = count(clumps_) - 1;
  }
  for (City city = 0; city < cities; ++city) {
    if (const ClumpId clump = clump_of[subtrees[city].parent]; clump > 0)
      members_.push_back({city, clump});
  }
}

void ClumpShifts::take_step(std::span<const float> excess, std::span<float> penalties) {
  for (const auto& [city, clump] : members_) clumps_[clump].excess += excess[city];
  for (ClumpId id = count(clumps_) - 1; id > 0; --id)
    clumps_[clumps_[id].parent].excess += clumps_[id].excess;
  for (Clump& clump : clumps_) {
    clump.direction = std::lerp(std::clamp(clump.excess, -most_excess, most_excess),
                                clump.direction, momentum_of_clumps);
    clump.shift = clumps_[clump.parent].shift + clump.step * clump.direction;
    clump.step *= decay_;
    clump.excess = 0;
  }
  for (const auto& [city, clump] : members_) penalties[city] += clumps_[clump].shift;
}

}  // namespace meguri::internal

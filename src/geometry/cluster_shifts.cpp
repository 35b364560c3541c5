#include "geometry/cluster_shifts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/disjoint_sets.hpp"

namespace meguri::internal {
namespace {

// In median edges of the tree. Wider gaps count as the widest, so that penalties stay precise.
constexpr float narrowest_gap = 0.4F;
constexpr float widest_gap = 300;

// A cluster's steps begin at this part of its gap, and fall by this factor in all.
constexpr float first_step_in_gaps = 0.35F;
constexpr double fall_of_steps = 0.05;
constexpr float momentum_of_clusters = 0.4F;
constexpr float most_excess = 2;

/// A set of cities that the tree's edges join when they are added from the lightest up.
struct Subtree {
  City cities = 1;
  float heaviest = 0;
  std::int32_t parent = -1;
};

}  // namespace

ClusterShifts::ClusterShifts(std::span<const Edge> edges, std::span<const float> weights,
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
  // The order of the lighter edges does not matter, since none of them spans a gap.
  const auto heavy = std::partition(middle, ascending.end(), [&](EdgeIndex edge) {
    return weights[edge] < (1 + narrowest_gap) * median;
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

  std::vector<ClusterId> cluster_of(subtrees.size());
  for (std::int32_t index = count(subtrees) - 2; index >= cities; --index) {
    const Subtree& subtree = subtrees[index];
    const float gap = subtrees[subtree.parent].heaviest - subtree.heaviest;
    cluster_of[index] = cluster_of[subtree.parent];
    if (gap < narrowest_gap * median || subtree.cities >= cities / 2) continue;
    clusters_.push_back(
        {cluster_of[index], first_step_in_gaps * std::min(gap, widest_gap * median)});
    cluster_of[index] = count(clusters_) - 1;
  }
  for (City city = 0; city < cities; ++city) {
    if (const ClusterId cluster = cluster_of[subtrees[city].parent]; cluster > 0)
      members_.push_back({city, cluster});
  }
}

void ClusterShifts::take_step(std::span<const float> excess, std::span<float> penalties) {
  for (const auto& [city, cluster] : members_) clusters_[cluster].excess += excess[city];
  for (ClusterId id = count(clusters_) - 1; id > 0; --id)
    clusters_[clusters_[id].parent].excess += clusters_[id].excess;
  for (Cluster& cluster : clusters_) {
    cluster.direction = std::lerp(std::clamp(cluster.excess, -most_excess, most_excess),
                                  cluster.direction, momentum_of_clusters);
    cluster.shift = clusters_[cluster.parent].shift + cluster.step * cluster.direction;
    cluster.step *= decay_;
    cluster.excess = 0;
  }
  for (const auto& [city, cluster] : members_) penalties[city] += clusters_[cluster].shift;
}

}  // namespace meguri::internal

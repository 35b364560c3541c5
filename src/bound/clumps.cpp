#include "bound/clumps.hpp"

#include <algorithm>
#include <utility>

#include "support/disjoint_sets.hpp"

namespace meguri::internal {

Clumps::Clumps(const BoundGraph& graph, std::span<const WeightedEdge> tree,
               std::span<const float> spacings, double doubling_moat)
    : sides_(graph.sides()),
      clump_of_(graph.size(), count(tree) - 1),
      clumps_(tree.size()),
      sums_(tree.size()) {
  struct Set {
    ClumpIndex clump = -1;  // The index of its heaviest edge; none for a single node.
    City size = 1;
    float total_spacing = 0;
  };
  std::vector<Set> sets(graph.size());
  for (City node = 0; node < graph.size(); ++node) sets[node].total_spacing = spacings[node];
  const double per_weight = 1 / static_cast<double>(graph.scale());
  DisjointSets roots(graph.size());
  for (ClumpIndex index = 0; index < count(tree); ++index) {
    City a = roots.find(tree[index].a);
    City b = roots.find(tree[index].b);
    if (sets[a].size < sets[b].size) std::swap(a, b);
    const City joint_size = sets[a].size + sets[b].size;
    for (const City root : {a, b}) {
      const auto [clump, size, total_spacing] = sets[root];
      if (clump < 0) {
        clump_of_[root] = index;
        continue;
      }
      const Weight inner = tree[clump].weight;
      const Weight moat = inner == -beyond_weights ? 0 : tree[index].weight - inner;
      const double growth = 1 - 1.0 * size / joint_size;
      clumps_[clump] = {index, static_cast<float>(static_cast<double>(moat) * per_weight +
                                                  doubling_moat * growth * total_spacing / size)};
    }
    sets[a] = {index, joint_size, sets[a].total_spacing + sets[b].total_spacing};
    roots.unite(a, b);
  }
}

void Clumps::move(std::span<const float> directions, double size, std::span<double> penalties) {
  constexpr double steepest = 2;
  const ClumpIndex last = count(clumps_) - 1;
  for (int side = 0; side < sides_; ++side) {
    std::ranges::fill(sums_, 0);
    for (City node = side; node < count(clump_of_); node += sides_)
      sums_[clump_of_[node]] += directions[node];
    for (ClumpIndex clump = 0; clump < last; ++clump) sums_[clumps_[clump].parent] += sums_[clump];
    // Each sum now gives way to the move of that clump and of all clumps around it.
    sums_[last] = 0;
    for (ClumpIndex clump = last - 1; clump >= 0; --clump) {
      const auto [parent, moat] = clumps_[clump];
      sums_[clump] = sums_[parent] + size * moat * std::clamp(sums_[clump], -steepest, steepest);
    }
    for (City node = side; node < count(clump_of_); node += sides_)
      penalties[node] += sums_[clump_of_[node]];
  }
}

}  // namespace meguri::internal

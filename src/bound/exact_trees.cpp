#include "bound/exact_trees.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {
namespace {

bool is_fixed(const WeightedEdge& edge) { return edge.weight == -beyond_weights; }

WeightSum weight_of_free_edges(const Forest& forest) {
  WeightSum sum = 0;
  for (const WeightedEdge& edge : forest.edges()) sum += is_fixed(edge) ? 0 : edge.weight;
  return sum;
}

/// The weight of the fixed edges, less the penalties that every tour pays.
WeightSum settled_weight(const BoundGraph& graph, std::span<const Weight> penalties) {
  WeightSum sum = 0;
  for (const Weight penalty : penalties) sum -= 2 * WeightSum{penalty};
  for (const auto& [a, b] : graph.fixed_edges())
    sum += WeightSum{graph.length(a, b)} * graph.scale() + penalties[a] + penalties[b];
  return sum;
}

}  // namespace

/// The result of searching from every pending node once, summed over the ranks.
struct ExactTrees::Pass {
  struct Totals {
    WeightSum debt = 0;  // The sum of each node's least α, where that is negative.
    City pending = 0;
    bool is_cut_short = false;
  };

  Totals totals;
  std::vector<WeightedEdge> gains;  // The edges that were found with a negative α.
};

ExactTrees::ExactTrees(const BoundGraph& graph, const Crew& crew, Slice own)
    : graph_(graph), crew_(crew), own_(own), search_(graph), near_(own.size(), {no_city}) {}

Proof ExactTrees::prove_by_neighbours(std::span<const Weight> penalties, const Deadline& deadline) {
  const Forest forest = forest_of(penalties, graph_.fixed_edges());
  search_.prepare(penalties, forest);
  // Each edge of a path counts half at either end. A node beside the root lacks one such half.
  const Weight least = graph_.least_length() * graph_.scale() + 2 * std::ranges::min(penalties);
  WeightSum twice_above_least = 0;
  Weight largest_half = 0;
  bool is_cut_short = false;
  City searches = 0;
  for (const City node : own_free_nodes()) {
    is_cut_short = ++searches % search_.searches_between_polls() == 0 && deadline.poll_passed();
    if (is_cut_short) break;
    const BestEdges best = search_.best_edges(node, 0);
    keep_near(node, best);
    for (int at = 0; at < std::min(graph_.open_links(node), count(best.entries())); ++at) {
      const Weight above_least = best.entries()[at].weight - least;
      twice_above_least += above_least;
      largest_half = std::max(largest_half, above_least);
    }
  }
  WeightSum bound = -2 * WeightSum{std::ranges::max(crew_.collect(largest_half))};
  for (const WeightSum of_rank : crew_.collect(twice_above_least)) bound += of_rank;
  // With horizons, a search finds the edges that a tree needs, which may not be the lightest.
  if (graph_.has_horizons()) bound = 0;
  bound = std::max<WeightSum>(0, bound / 2) +
          WeightSum{least} * (graph_.size() - count(graph_.fixed_edges())) +
          settled_weight(graph_, penalties);
  // NOLINTNEXTLINE(clang-analyzer-core.StackAddressEscape): each use of `search_` prepares it anew.
  return {.bound = bound, .is_cut_short = crew_.any(is_cut_short), .near_edges = near_edges({})};
}

/// An edge with a negative α enters the tree. A node that has listed all such edges is done, since
/// the α of an edge can only grow as the tree gets lighter.
///
/// Before that, the tree's weight plus the debt is a bound too: any spanning tree can give each of
/// its edges to a different end, and its bottlenecks sum to at least this tree's weight.
Proof ExactTrees::prove_by_tree(std::span<const Weight> penalties, std::span<const Edge> guess,
                                std::span<const Weight> reach, const Deadline& deadline) {
  const std::optional<WeightSum> beside_tree = weight_beside_tree(penalties);
  if (!beside_tree) return {.has_no_tour = true};
  Forest forest = forest_of(penalties, guess);
  const auto is_spanning = [&] { return count(forest.edges()) == graph_.size() - 2; };
  Proof proof;
  for (std::vector<City> pending = own_free_nodes();;) {
    search_.prepare(penalties, forest);
    auto [totals, gains] = search_all(pending, forest, reach, deadline);
    if (totals.is_cut_short) return {.bound = proof.bound, .is_cut_short = true};
    if (is_spanning()) {
      const WeightSum bound = *beside_tree + weight_of_free_edges(forest) + totals.debt;
      proof.bound = std::max(bound, proof.bound.value_or(bound));
    } else if (gains.empty()) {
      return {.has_no_tour = true};
    }
    forest.add(std::move(gains));
    if (totals.pending == 0 && is_spanning()) break;
  }
  proof.bound = *beside_tree + weight_of_free_edges(forest);
  proof.near_edges = near_edges(forest.edges());
  proof.tree = forest.edges();
  return proof;
}

Forest ExactTrees::forest_of(std::span<const Weight> penalties, std::span<const Edge> edges) const {
  std::vector<WeightedEdge> weighted;
  weighted.reserve(edges.size());
  for (const auto& [a, b] : edges) {
    if (a == graph_.root() || b == graph_.root()) continue;
    const Weight weight = has_link(graph_.fixed_links(a), b)
                              ? -beyond_weights
                              : graph_.length(a, b) * graph_.scale() + penalties[a] + penalties[b];
    weighted.push_back({weight, a, b});
  }
  Forest forest(graph_.size());
  forest.add(std::move(weighted));
  return forest;
}

/// While the forest has several trees, the searches find the edges between them, as in Borůvka's
/// algorithm. The nodes of the largest tree wait until then.
ExactTrees::Pass ExactTrees::search_all(std::vector<City>& pending, const Forest& forest,
                                        std::span<const Weight> reach, const Deadline& deadline) {
  const bool is_spanning = count(forest.edges()) == graph_.size() - 2;
  const City between_polls = search_.searches_between_polls();
  Pass pass;
  Pass::Totals own;
  City searches = 0;
  for (const City node : std::exchange(pending, {})) {
    if (!is_spanning && forest.bottleneck(node, forest.largest_tree()) < beyond_weights) {
      pending.push_back(node);
      continue;
    }
    own.is_cut_short = ++searches % between_polls == 0 && deadline.poll_passed();
    if (own.is_cut_short) break;
    const BestEdges best = search_.best_edges(node, is_spanning ? reach[node] : 0);
    keep_near(node, best);
    for (const auto& [alpha, weight, other] : best.entries()) {
      if (alpha < 0) pass.gains.push_back({weight, node, other});
    }
    if (!best.entries().empty()) own.debt += std::min<Weight>(0, best.entries()[0].alpha);
    if (best.limit() < 0 || !is_spanning) pending.push_back(node);
  }
  own.pending = count(pending);
  for (const Pass::Totals& of_rank : crew_.collect(own)) {
    pass.totals.debt += of_rank.debt;
    pass.totals.pending += of_rank.pending;
    pass.totals.is_cut_short = pass.totals.is_cut_short || of_rank.is_cut_short;
  }
  if (!pass.totals.is_cut_short) pass.gains = crew_.join(std::move(pass.gains));
  return pass;
}

/// The settled weight and that of the root's lightest edges. Nothing if the root has too few.
std::optional<WeightSum> ExactTrees::weight_beside_tree(std::span<const Weight> penalties) const {
  WeightSum sum = settled_weight(graph_, penalties);
  BestEdges lightest(beyond_weights);
  graph_.for_each_edge(graph_.root(), [&](City other, Length length) {
    const Weight weight = length * graph_.scale() + penalties[graph_.root()] + penalties[other];
    lightest.offer({weight, weight, other});
  });
  const int wanted = graph_.open_links(graph_.root());
  if (count(lightest.entries()) < wanted) return std::nullopt;
  for (const BestEdges::Entry& entry : lightest.entries().first(wanted)) sum += entry.weight;
  return sum;
}

std::vector<City> ExactTrees::own_free_nodes() const {
  std::vector<City> nodes;
  for (City node = own_.first; node < own_.end; ++node) {
    if (graph_.is_free(node)) nodes.push_back(node);
  }
  return nodes;
}

void ExactTrees::keep_near(City node, const BestEdges& best) {
  auto& others = near_[node - own_.first];
  others.fill(no_city);
  std::ranges::transform(best.entries(), others.begin(), &BestEdges::Entry::other);
}

std::vector<Edge> ExactTrees::near_edges(std::span<const WeightedEdge> tree) const {
  std::vector<Edge> edges;
  for (City node = own_.first; node < own_.end; ++node) {
    for (const City other : near_[node - own_.first]) {
      if (other == no_city) break;
      edges.push_back({node, other});
    }
  }
  for (const auto& [weight, a, b] : tree) {
    if (a >= own_.first && a < own_.end) edges.push_back({a, b});
  }
  return edges;
}

}  // namespace meguri::internal

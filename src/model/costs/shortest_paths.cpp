#include "model/costs/shortest_paths.hpp"

#include <algorithm>

#include "support/disjoint_sets.hpp"
#include "support/random.hpp"

namespace meguri::internal {
namespace {

/// Joins the nodes that have free roads to and from each other.
DisjointSets free_areas(const RoadGraph& graph) {
  DisjointSets areas(graph.size());
  std::vector<Node> leads_freely_to(graph.size(), no_city);
  for (Node node = 0; node < graph.size(); ++node) {
    for (const auto& [cost, from] : graph.roads(node, Way::in)) {
      if (cost == 0) leads_freely_to[from] = node;
    }
    for (const auto& [cost, to] : graph.roads(node, Way::out)) {
      if (cost == 0 && leads_freely_to[to] == node) areas.unite(node, to);
    }
  }
  return areas;
}

}  // namespace

ShortestPaths::ShortestPaths(const CostGraph& roads, const std::vector<Node>& nodes,
                             std::vector<std::string> labels)
    : graph_(roads), address_at_(roads.size, no_city), labels_(std::move(labels)) {
  for (const Node node : nodes) {
    if (address_at_[node] == no_city) {
      address_at_[node] = count(nodes_);
      nodes_.push_back(node);
    }
    address_of_.push_back(address_at_[node]);
  }
  DisjointSets areas = free_areas(graph_);
  for (const Node node : nodes_) free_area_of_.push_back(areas.find(node));
  steps_of_.resize(nodes_.size());
  last_asked_.resize(nodes.size(), {no_city, no_city});
}

double ShortestPaths::cost(City from, City to) const {
  const std::scoped_lock lock(mutex_);
  if (free_area_of_[address_of(from)] == free_area_of_[address_of(to)]) return 0;
  CostEdge& last = last_asked_[from];
  if (last.to != to)
    last = {from, to, find(address_of(from), address_of(to)).cost / graph_.factor()};
  return last.cost;
}

std::vector<Node> ShortestPaths::walk(City from, City to) const {
  const std::scoped_lock lock(mutex_);
  const auto [cost, from_start, to_end, meeting] = find(address_of(from), address_of(to));
  if (cost == infinity) return {};
  std::vector<Node> nodes{meeting};
  const auto follow = [&](const RoadSearch* search) {
    while (search != nullptr && search->parent(nodes.back()) != no_city)
      nodes.push_back(search->parent(nodes.back()));
  };
  follow(from_start);
  std::ranges::reverse(nodes);
  follow(to_end);
  return nodes;
}

double ShortestPaths::steps_taken() const {
  const std::scoped_lock lock(mutex_);
  return steps_taken_;
}

/// Between random cities on a map, a search covers much of the graph, but a good tour has few such
/// legs. In a graph without geometry it has many, though each takes far less.
double ShortestPaths::steps_for_tour() const {
  constexpr int samples = 5;
  constexpr double searches_on_map = 3;
  constexpr double far_legs_without_map = 0.3;  // As a part of all.
  const double on_map = searches_on_map * graph_.steps();
  const Address addresses = count(nodes_);
  const std::scoped_lock lock(mutex_);
  Random random(1);
  double steps = 0;
  for (int done = 0; done < samples && addresses > 1; ++done) {
    const Address from = random.below(addresses - 1);
    const Path path = search_from_both_ends(from, from + 1 + random.below(addresses - from - 1));
    steps += static_cast<double>(path.from_start->steps() + path.to_end->steps()) / samples;
    if (steps > graph_.steps() / 50) return on_map;
  }
  return on_map + far_legs_without_map * addresses * steps;
}

ShortestPaths::Path ShortestPaths::find(Address from, Address to) const {
  if (from == to) return {.cost = 0, .meeting = nodes_[from]};
  if (const auto tree = trees_.find({from, Way::out}); tree != trees_.end())
    return {tree->second.cost(nodes_[to]), &tree->second, nullptr, nodes_[to]};
  if (const auto tree = trees_.find({to, Way::in}); tree != trees_.end())
    return {tree->second.cost(nodes_[from]), nullptr, &tree->second, nodes_[from]};
  const Path path = search_from_both_ends(from, to);
  const std::int64_t steps = path.from_start->steps() + path.to_end->steps();
  steps_taken_ += static_cast<double>(steps);
  charge(from, Way::out, steps);
  charge(to, Way::in, steps);
  return path;
}

ShortestPaths::Path ShortestPaths::search_from_both_ends(Address from, Address to) const {
  if (!searches_) searches_.emplace(RoadSearch(graph_, Way::out), RoadSearch(graph_, Way::in));
  auto& [out, in] = *searches_;
  out.start(nodes_[from]);
  in.start(nodes_[to]);
  Path path{infinity, &out, &in};
  while (out.radius() + in.radius() < path.cost) {
    RoadSearch& search = out.steps() <= in.steps() ? out : in;
    search.settle();
    for (const Node node : search.lowered()) {
      if (const double cost = out.cost(node) + in.cost(node); cost < path.cost)
        path = {cost, &out, &in, node};
    }
  }
  return path;
}

void ShortestPaths::charge(Address end, Way way, std::int64_t steps) const {
  constexpr std::size_t most_trees = 4;
  constexpr double searches_before_tree = 2;
  float& total = steps_of_[end][static_cast<std::size_t>(way)];
  total += static_cast<float>(steps);
  if (total < searches_before_tree * graph_.steps()) return;
  total = 0;
  if (trees_.size() == most_trees) trees_.clear();
  RoadSearch& tree = trees_.try_emplace({end, way}, graph_, way).first->second;
  tree.start(nodes_[end]);
  while (tree.settle() != no_city) {
  }
}

}  // namespace meguri::internal

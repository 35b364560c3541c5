#include "model/costs/shortest_paths.hpp"

#include <algorithm>

namespace meguri::internal {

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
  steps_of_.resize(nodes_.size());
  last_asked_.resize(nodes.size(), {no_city, no_city});
}

double ShortestPaths::cost(City from, City to) const {
  const std::scoped_lock lock(mutex_);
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

ShortestPaths::Path ShortestPaths::find(Address from, Address to) const {
  if (from == to) return {.cost = 0, .meeting = nodes_[from]};
  if (const auto tree = trees_.find({from, Way::out}); tree != trees_.end())
    return {tree->second.cost(nodes_[to]), &tree->second, nullptr, nodes_[to]};
  if (const auto tree = trees_.find({to, Way::in}); tree != trees_.end())
    return {tree->second.cost(nodes_[from]), nullptr, &tree->second, nodes_[from]};
  const Path path = search_from_both_ends(from, to);
  const std::int64_t steps = path.from_start->steps() + path.to_end->steps();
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

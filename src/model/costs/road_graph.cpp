#include "model/costs/road_graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/costs/cost_scale.hpp"

namespace meguri::internal {

RoadGraph::RoadGraph(const CostGraph& roads) : is_hub_(roads.size) {
  CostRange range;
  for (const CostEdge& edge : roads.edges) range.add(edge.cost);
  factor_ = range.exact_factor(0x1p50).value_or(1);
  out_ = lists_of(roads, Way::out);
  if (roads.direction == Direction::directed) in_ = lists_of(roads, Way::in);
  sort(out_);
  sort(in_);
  if (in_ == out_) in_ = {};
}

RoadGraph::Lists RoadGraph::lists_of(const CostGraph& roads, Way way) {
  const auto for_each_road = [&](auto visit) {
    for (const auto& [from, to, cost] : roads.edges) {
      if (from == to || cost == infinity) continue;
      const double scaled = factor_ == 1 ? cost : std::round(cost * factor_);
      if (way == Way::out) visit(from, Road{scaled, to});
      if (way == Way::in || roads.direction == Direction::symmetric) visit(to, Road{scaled, from});
    }
  };
  Lists lists{std::vector<std::int64_t>(roads.size + 1), {}};
  for_each_road([&](Node node, Road /*road*/) {
    if (++lists.starts[node] > most_plain_roads) is_hub_[node] = true;
  });
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  lists.roads.resize(lists.starts.back());
  for_each_road([&](Node node, Road road) { lists.roads[--lists.starts[node]] = road; });
  return lists;
}

void RoadGraph::sort(Lists& lists) const {
  for (Node node = 0; node + 1 < count(lists.starts); ++node) {
    std::ranges::sort(
        lists.roads.begin() + lists.starts[node], lists.roads.begin() + lists.starts[node + 1], {},
        [&](const Road& road) { return std::tuple(!is_hub(road.node), road.cost, road.node); });
  }
}

double RoadGraph::steps() const {
  return static_cast<double>(std::ssize(out_.roads) + RoadSearch::steps_for_node * size());
}

std::vector<bool> RoadGraph::reach_of(Node start, Way way) const {
  std::vector<bool> is_reached(size());
  is_reached[start] = true;
  std::vector<Node> found{start};
  for (Position at = 0; at < count(found); ++at) {
    for (const Road& road : roads(found[at], way)) {
      if (!is_reached[road.node]) found.push_back(road.node);
      is_reached[road.node] = true;
    }
  }
  return is_reached;
}

RoadSearch::RoadSearch(const RoadGraph& graph, Way way)
    : graph_(graph), way_(way), labels_(graph.size()) {}

void RoadSearch::start(std::span<const Node> sources) {
  for (const Node node : reached_) labels_[node] = {};
  reached_.clear();
  queue_.clear();
  steps_ = 0;
  for (const Node source : sources) reach(source, 0, no_city);
}

/// The queue is a binary heap, in which a hub's later roads wait for the nodes that are as near.
inline void RoadSearch::push(Entry entry) {
  std::size_t at = queue_.size();
  queue_.emplace_back();
  for (; at > 0 && entry.precedes(queue_[(at - 1) / 2]); at = (at - 1) / 2)
    queue_[at] = queue_[(at - 1) / 2];
  queue_[at] = entry;
}

inline RoadSearch::Entry RoadSearch::pop() {
  const Entry first = queue_[0];
  const Entry last = queue_.back();
  const std::size_t size = queue_.size() - 1;
  std::size_t at = 0;
  for (std::size_t child = 1; child < size; child = 2 * at + 1) {
    child += queue_[child + 1].precedes(queue_[child]) ? 1 : 0;
    if (!queue_[child].precedes(last)) break;
    queue_[at] = queue_[child];
    at = child;
  }
  queue_[at] = last;
  queue_.pop_back();
  return first;
}

inline void RoadSearch::reach(Node node, double cost, Node parent) {
  Label& label = labels_[node];
  if (cost >= label.cost) return;
  if (label.cost == infinity) reached_.push_back(node);
  label = {cost, parent};
  lowered_.push_back(node);
  push({cost, node});
}

/// A road between two hubs is never put off. So two searches that come towards each other cannot
/// both put off the road on which they would meet.
inline void RoadSearch::follow_roads(Node node, std::int32_t first) {
  const std::span<const RoadGraph::Road> roads = graph_.roads(node, way_);
  const double base = cost(node);
  for (std::int32_t at = first; at < count(roads); ++at, ++steps_) {
    const auto [cost, other] = roads[at];
    if (at - first >= RoadGraph::most_plain_roads && !graph_.is_hub(other))
      return push({base + cost, node, at});
    reach(other, base + cost, node);
  }
}

Node RoadSearch::settle() {
  lowered_.clear();
  while (!queue_.empty()) {
    const Entry entry = pop();
    if (entry.road == 0 && entry.cost > cost(entry.node)) continue;
    follow_roads(entry.node, entry.road);
    if (entry.road > 0) continue;
    steps_ += steps_for_node;
    return entry.node;
  }
  return no_city;
}

}  // namespace meguri::internal

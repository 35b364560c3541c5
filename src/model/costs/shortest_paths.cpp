#include "model/costs/shortest_paths.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/costs/cost_scale.hpp"

namespace meguri::internal {

ShortestPaths::ShortestPaths(const CostGraph& roads, std::vector<City> nodes)
    : nodes_(std::move(nodes)), city_at_(roads.size, no_city), costs_(roads.size, infinity) {
  for (City city = 0; city < cities(); ++city) city_at_[nodes_[city]] = city;
  CostRange range;
  for (const CostEdge& edge : roads.edges) range.add(edge.cost);
  factor_ = range.exact_factor(0x1p50).value_or(1);
  out_ = roads_by_node(roads, Way::out);
  if (roads.direction == Direction::directed) in_ = roads_by_node(roads, Way::in);
}

ShortestPaths::Roads ShortestPaths::roads_by_node(const CostGraph& roads, Way way) const {
  const auto for_each_road = [&](auto visit) {
    for (const auto& [from, to, cost] : roads.edges) {
      const double scaled = factor_ == 1 ? cost : std::round(cost * factor_);
      if (way == Way::out) visit(from, to, scaled);
      if (way == Way::in || roads.direction == Direction::symmetric) visit(to, from, scaled);
    }
  };
  Roads grouped{std::vector<std::int64_t>(roads.size + 1), {}};
  for_each_road([&](City from, City /*to*/, double /*cost*/) { ++grouped.starts[from]; });
  std::partial_sum(grouped.starts.begin(), grouped.starts.end(), grouped.starts.begin());
  grouped.ends.resize(grouped.starts.back());
  for_each_road([&](City from, City to, double cost) {
    grouped.ends[--grouped.starts[from]] = {to, cost};
  });
  return grouped;
}

double ShortestPaths::search_steps() const {
  constexpr double steps_in_queue = 40;
  return static_cast<double>(out_.ends.size()) + steps_in_queue * count(city_at_);
}

void ShortestPaths::visit_nearest(City city, Way way, const Visit& visit) const {
  const std::scoped_lock lock(mutex_);
  const Roads& roads = way == Way::in && is_directed() ? in_ : out_;
  const auto is_later = [](const auto& a, const auto& b) { return a > b; };
  const auto reach = [&](City node, double cost) {
    if (cost >= costs_[node]) return;
    if (std::exchange(costs_[node], cost) == infinity) reached_.push_back(node);
    queue_.emplace_back(cost, node);
    std::ranges::push_heap(queue_, is_later);
  };
  for (const City node : reached_) costs_[node] = infinity;
  reached_.clear();
  queue_.clear();
  reach(nodes_[city], 0);
  for (City unseen = cities() - 1; unseen > 0 && !queue_.empty();) {
    std::ranges::pop_heap(queue_, is_later);
    const auto [cost, node] = queue_.back();
    queue_.pop_back();
    if (cost > costs_[node]) continue;
    if (const City found = city_at_[node]; found != no_city && found != city) {
      if (!visit(found, cost / factor_)) return;
      --unseen;
    }
    for (std::int64_t at = roads.starts[node]; at < roads.starts[node + 1]; ++at)
      reach(roads.ends[at].first, cost + roads.ends[at].second);
  }
}

double ShortestPaths::cost(City from, City to) const {
  if (from == to) return 0;
  double found = infinity;
  visit_nearest(from, Way::out, [&](City city, double cost) {
    if (city == to) found = cost;
    return city != to;
  });
  return found;
}

}  // namespace meguri::internal

#include "model/costs/near_paths.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

NearPaths::NearPaths(const RoadGraph& graph, std::span<const Node> sites, const Deadline& deadline)
    : graph_(graph),
      sites_(sites),
      deadline_(deadline),
      site_at_(graph.size(), no_city),
      outward_(graph, Way::out),
      inward_(graph, Way::in) {
  for (City site = 0; site < count(sites); ++site) site_at_[sites[site]] = site;
  out_ = find_districts(Way::out);
  if (graph.is_directed()) in_ = find_districts(Way::in);
}

Districts NearPaths::find_districts(Way way) {
  RoadSearch& all = search(way);
  Districts districts{site_at_, std::vector<double>(graph_.size(), infinity), {}};
  std::vector<Node> settled;
  all.start(sites_);
  for (Node node = all.settle(); node != no_city; node = all.settle()) {
    if (count(settled) % RoadSearch::nodes_between_polls == 0) deadline_.poll();
    settled.push_back(node);
    districts.costs[node] = all.cost(node);
    if (all.parent(node) != no_city) districts.site_of[node] = districts.site_of[all.parent(node)];
  }
  // Each node gets a place, followed by as many as its branch has further nodes.
  std::vector<Position> sizes(graph_.size(), 1);
  for (Position left = count(settled); left > 0; --left) {
    const Node node = settled[left - 1];
    if (all.parent(node) != no_city) sizes[all.parent(node)] += sizes[node];
  }
  std::vector<Position> next_free(graph_.size());
  districts.depth_first.resize(settled.size());
  for (Position next_district = 0; const Node node : settled) {
    Position& place = all.parent(node) == no_city ? next_district : next_free[all.parent(node)];
    districts.depth_first[place] = node;
    next_free[node] = place + 1;
    place += sizes[node];
  }
  return districts;
}

std::vector<Passage> NearPaths::passages() const {
  const Districts& in = districts(Way::in);
  std::vector<Passage> passages;
  // The nodes of a district come one after another. So if it has a passage to a site already, that
  // is the last one to that site.
  std::vector<std::int64_t> last_to(sites_.size(), -1);
  for (const Node node : out_.depth_first) {
    const City from = out_.site_of[node];
    for (const auto& [cost, other] : graph_.roads(node, Way::out)) {
      const City to = in.site_of[other];
      if (to == no_city || to == from || (to < from && !graph_.is_directed())) continue;
      const Passage passage{{from, to, out_.costs[node] + cost + in.costs[other]}, {node, other}};
      std::int64_t& last = last_to[to];
      if (last < 0 || passages[last].path.from != from) {
        last = std::ssize(passages);
        passages.push_back(passage);
      } else if (passage.path.cost < passages[last].path.cost) {
        passages[last] = passage;
      }
    }
  }
  return passages;
}

std::vector<NearPaths::Found> NearPaths::nearest(Node start, Way way, Reach reach) {
  RoadSearch& around = search(way);
  std::vector<Found> found;
  reach.sites = std::min(reach.sites, count(sites_));
  around.start(start);
  for (int settled = 1;
       count(found) < reach.sites && static_cast<double>(around.steps()) <= reach.steps;
       ++settled) {
    if (settled % RoadSearch::nodes_between_polls == 0) deadline_.poll();
    const Node node = around.settle();
    if (node == no_city) break;
    if (site_at_[node] != no_city) found.push_back({site_at_[node], around.cost(node)});
  }
  return found;
}

double NearPaths::add_nearest(City site, Way way, Reach reach, std::vector<CostEdge>& paths) {
  const std::vector<Found> found = nearest(sites_[site], way, {reach.sites + 1, reach.steps});
  for (const auto& [other, cost] : found) {
    if (other != site)
      paths.push_back(way == Way::out ? CostEdge{site, other, cost} : CostEdge{other, site, cost});
  }
  return found.size() == sites_.size() ? infinity : search(way).radius();
}

void NearPaths::add_paths_over(const Passage& passage, Reach reach, std::vector<CostEdge>& paths) {
  const auto [near, far] = passage.road;
  const double road =
      std::max(0.0, passage.path.cost - out_.costs[near] - districts(Way::in).costs[far]);
  const std::vector<Found> ends = nearest(far, Way::out, reach);
  for (const Found& start : nearest(near, Way::in, reach)) {
    for (const Found& end : ends)
      paths.push_back({start.site, end.site, start.cost + road + end.cost});
  }
}

}  // namespace meguri::internal

#include "evolve/subtour_merger.hpp"

#include <algorithm>
#include <cstdlib>

#include "improve/cycle_merge.hpp"

namespace meguri::internal {
namespace {

// Distances along the tour, in cities. Beside a cut the child's edges are not the parent's, so the
// floors do not hold there.
constexpr Position beside_cut = 3;
constexpr Position reach_from_cut = 300;
constexpr Position nearest_distant_city = 5;

// In typical edges.
constexpr double cost_of_highest_floor = 0.6;
constexpr double usual_cost_of_merge = 0.12;
constexpr double luck_of_merges = 0.5;  // How much less than usual the remaining merges may cost.

constexpr int highest_floor = 254;
// Each merge looks at every cut. Along a thin strip one AB-cycle can leave thousands of subtours,
// and merging them would take seconds.
constexpr int most_subtours = 128;

/// Appends the edge to `list`, unless it is in `opposite`: then the two cancel, and it leaves that.
void record(Edge edge, std::vector<Edge>& list, std::vector<Edge>& opposite) {
  const auto found =
      std::ranges::find_if(opposite, [edge](Edge other) { return is_same_edge(edge, other); });
  if (found == opposite.end()) return list.push_back(edge);
  *found = opposite.back();
  opposite.pop_back();
}

}  // namespace

SubtourMerger::SubtourMerger(const SearchGraph& graph, double typical_cost)
    : graph_(graph),
      typical_cost_(typical_cost),
      steps_per_cost_(highest_floor / (cost_of_highest_floor * typical_cost)) {}

bool SubtourMerger::complete(Individual& parent, EdgeExchange& child, Length least_gain) {
  merges_.clear();
  const int subtours = find_subtours(parent, child);
  if (subtours == 1) return child.gain > least_gain;
  // What the merges that are still to come will cost at least. A few may even gain.
  const auto reserve = [&](int merges) {
    return merges == 0 ? 0
                       : static_cast<Length>((usual_cost_of_merge * merges - luck_of_merges) *
                                             typical_cost_);
  };
  Length spare = child.gain - least_gain;
  if (subtours > most_subtours || spare <= reserve(subtours - 1)) return false;
  parent.relink(child);
  while (subtours_.size() > 1) {
    const Subtour smallest = smallest_subtour();
    const Merge merge = cheapest_merge(parent, smallest, spare - reserve(count(subtours_) - 2));
    if (merge.inside.a == no_city) break;
    parent.relink(merge.inside, merge.outside);
    merges_.push_back(merge);
    spare -= merge.cost;

    const Subtour host = subtour_at(parent.position(merge.outside.a));
    std::ranges::replace(subtour_of_, smallest, host);
    subtour_size_[host] += subtour_size_[smallest];
    std::erase(subtours_, smallest);
  }
  std::for_each(merges_.rbegin(), merges_.rend(), [&](const Merge& merge) {
    parent.relink({merge.inside.a, merge.outside.a}, {merge.inside.b, merge.outside.b});
  });
  parent.unlink(child);
  if (subtours_.size() > 1) return false;
  for (const auto& [cost, inside, outside] : merges_) {
    child.gain -= cost;
    record(inside, child.removed, child.added);
    record(outside, child.removed, child.added);
    record({inside.a, outside.a}, child.added, child.removed);
    record({inside.b, outside.b}, child.added, child.removed);
  }
  return true;
}

void SubtourMerger::forget_around(Individual& parent, const EdgeExchange& applied) const {
  std::vector<Floor>& floors = parent.merge_floors();
  for (const Edge& edge : applied.added) {
    for (const City city : {edge.a, edge.b}) {
      floors[city] = 0;
      for (const Candidate& other : graph_.candidates(city)) floors[other.city] = 0;
    }
  }
}

int SubtourMerger::find_subtours(const Individual& parent, const EdgeExchange& child) {
  cuts_.clear();
  for (const Edge& edge : child.removed) cuts_.push_back(parent.slot(edge));
  std::ranges::sort(cuts_);

  stretches_.reset(count(cuts_));
  for (const auto& [a, b] : child.added)
    stretches_.unite(stretch_at(parent.position(a)), stretch_at(parent.position(b)));

  subtour_of_.resize(cuts_.size());
  subtours_.clear();
  subtour_size_.assign(cuts_.size(), 0);
  for (Stretch stretch = 0; stretch < count(cuts_); ++stretch) {
    const Subtour subtour = subtour_of_[stretch] = stretches_.find(stretch);
    if (subtour == stretch) subtours_.push_back(subtour);
    subtour_size_[subtour] +=
        stretch > 0 ? cuts_[stretch] - cuts_[stretch - 1] : cuts_[0] + parent.size() - cuts_.back();
  }
  return count(subtours_);
}

SubtourMerger::Subtour SubtourMerger::smallest_subtour() const {
  return std::ranges::min(subtours_, {}, [&](Subtour subtour) { return subtour_size_[subtour]; });
}

/// Looks only within some reach of the cuts, where the subtour is sure to pass close to another.
[[gnu::flatten]] SubtourMerger::Merge SubtourMerger::cheapest_merge(Individual& parent,
                                                                    Subtour subtour,
                                                                    Length budget) const {
  Merge best{budget, {}, {}};
  for (Stretch stretch = 0; stretch < count(cuts_); ++stretch) {
    if (subtour_of_[stretch] != subtour) continue;
    const Position first = (stretch > 0 ? cuts_[stretch - 1] : cuts_.back() - parent.size()) + 1;
    const Position end = cuts_[stretch] + 1;
    for (Position at = first; at < end; ++at) {
      if (at == first + beside_cut) at = std::max(at, end - beside_cut);
      try_merges_at(parent, parent.tour()[at < 0 ? at + parent.size() : at], stretch, best);
    }
    const Position gap = std::min(first + reach_from_cut, end - beside_cut);
    try_low_floors(parent, stretch, {first + beside_cut, gap}, best);
    try_low_floors(parent, stretch, {std::max(gap, end - reach_from_cut), end - beside_cut}, best);
  }
  return best;
}

inline SubtourMerger::Floor SubtourMerger::floor_of_cost(Length cost) const {
  return static_cast<Floor>(
      1 + std::clamp<double>(static_cast<double>(cost) * steps_per_cost_, 0, highest_floor));
}

/// Negative positions count from the end of the array.
inline void SubtourMerger::try_low_floors(Individual& parent, Stretch stretch, Slice positions,
                                          Merge& best) const {
  Floor* const floors = parent.merge_floors().data();
  const City* const tour = parent.tour().data();
  const City cities = parent.size();
  Floor wanted = floor_of_cost(best.cost);
  for (Position at = positions.first; at < positions.end; ++at) {
    const City city = tour[at < 0 ? at + cities : at];
    if (floors[city] == 0) floors[city] = measure_floor(parent, city);
    if (floors[city] > wanted) continue;
    try_merges_at(parent, city, stretch, best);
    wanted = floor_of_cost(best.cost);
  }
}

SubtourMerger::Floor SubtourMerger::measure_floor(const Individual& parent, City city) const {
  auto cheapest = static_cast<Length>(highest_floor / steps_per_cost_) + 1;
  const MergeEnd end = merge_end(graph_, city, parent.links(city));
  const Length longer = std::max(end.costs[0], end.costs[1]);
  for (const auto& [distance, other] : graph_.candidates(city)) {
    if (distance > longer + cheapest) break;
    if (std::abs(parent.position(other) - parent.position(city)) < nearest_distant_city) continue;
    find_cheaper_merge(graph_, end, other, parent.links(other), distance, distance, cheapest,
                       [](int /*side*/, int /*other_side*/) {});
  }
  return floor_of_cost(cheapest);
}

inline void SubtourMerger::try_merges_at(const Individual& parent, City city, Stretch stretch,
                                         Merge& best) const {
  const Position first = stretch > 0 ? cuts_[stretch - 1] + 1 : 0;
  const auto span = static_cast<std::uint32_t>(cuts_[stretch] - first);
  const MergeEnd end = merge_end(graph_, city, parent.links(city));
  const Length longer = std::max(end.costs[0], end.costs[1]);
  for (const auto& [distance, other] : graph_.candidates(city)) {
    if (distance > longer + best.cost) break;
    const Position at = parent.position(other);
    if (static_cast<std::uint32_t>(at - first) <= span) continue;
    if (subtour_at(at) == subtour_of_[stretch]) continue;
    // If the second new edge is the shorter one, the merge is found from that edge's end instead.
    const Links& beyond = parent.links(other);
    const Edge bridge{city, other};
    find_cheaper_merge(graph_, end, other, beyond, distance, distance, best.cost,
                       [&](int side, int other_side) {
                         best.inside = {bridge.a, end.beside[side]};
                         best.outside = {bridge.b, beyond[other_side]};
                       });
  }
}

}  // namespace meguri::internal

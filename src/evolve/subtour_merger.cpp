#include "evolve/subtour_merger.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace meguri::internal {
namespace {

// Distances along the tour, in cities. Beside a cut the child's edges are not the parent's, so the
// floors do not hold there.
constexpr City beside_cut = 2;
constexpr City reach_from_cut = 100;
constexpr std::size_t most_in_reach = 2 * std::size_t{reach_from_cut};
constexpr City nearest_distant_city = 5;

// In typical edges.
constexpr double cost_of_highest_floor = 0.6;
constexpr double usual_cost_of_merge = 0.12;
constexpr double luck_of_merges = 0.5;  // How much less than usual the remaining merges may cost.

constexpr int highest_floor = 254;
// Each merge looks at every cut. Along a thin strip one AB-cycle can leave thousands of subtours,
// and merging them would take seconds.
constexpr int most_subtours = 128;
/// Bridges are tried in batches, so that a cheap merge soon lowers the limit for the rest.
constexpr int bridges_in_batch = 32;

constexpr Port no_port = -1;

}  // namespace

SubtourMerger::SubtourMerger(EdgeCatalogue& catalogue, double typical_cost)
    : catalogue_(catalogue),
      graph_(catalogue.graph()),
      typical_cost_(typical_cost),
      steps_per_cost_(highest_floor / (cost_of_highest_floor * typical_cost)),
      bridges_(std::min(2 * reach_from_cut, graph_.size()) * graph_.candidates(0).size() + 1),
      merges_(4 * bridges_.size()),
      memory_(graph_.size(), typical_cost) {}

bool SubtourMerger::complete(Individual& parent, Child& child, Length least_gain) {
  const int subtours = subtours_.find(parent, child);
  if (subtours == 1) return child.gain > least_gain;
  if (subtours > most_subtours || static_cast<double>(child.gain - least_gain) <= expected_cost())
    return false;
  parent_ = &parent;
  for (int index = 0; index < count(child.joints); ++index)
    lay(child.joints[index], child.added[index]);
  while (subtours_.size() > 1 && merge_smallest(child, least_gain)) continue;
  for (; !replaced_.empty(); replaced_.pop_back())
    parent.set_edge(replaced_.back().first, replaced_.back().second);
  return subtours_.size() == 1;
}

/// What that many merges will cost at least, if nothing is known of them. A few may even gain.
inline double SubtourMerger::reserve_for(int merges) const {
  return merges == 0 ? 0 : (usual_cost_of_merge * merges - luck_of_merges) * typical_cost_;
}

/// What merging all subtours into the largest will cost at least. Also sets `keys_`.
inline double SubtourMerger::expected_cost() {
  keys_.assign(subtours_.size(), 0);
  for (const Subtours::Stretch& stretch : subtours_.stretches())
    keys_[stretch.subtour] += MergeMemory::key_of(stretch);
  const Subtours::Id largest = subtours_.largest();
  double known = 0;
  int unknown = 0;
  for (Subtours::Id subtour = 0; subtour < subtours_.size(); ++subtour) {
    if (subtour == largest) continue;
    const std::optional<float> cost = memory_.recall(keys_[subtour]);
    known += cost.value_or(0);
    unknown += cost ? 0 : 1;
  }
  return std::max(reserve_for(subtours_.size() - 1), known + reserve_for(unknown));
}

inline bool SubtourMerger::merge_smallest(Child& child, Length least_gain) {
  const Subtours::Id smallest = subtours_.smallest();
  const Length budget =
      child.gain - least_gain - static_cast<Length>(reserve_for(subtours_.size() - 2));
  const Merge merge = cheapest_merge(smallest, budget);
  if (merge.inside == no_port) {
    memory_.note_failure(keys_[smallest], budget);
    return false;
  }
  memory_.note_cost(keys_[smallest], merge.cost);
  make(merge, child);
  const Subtours::Id host = subtours_.at(parent_->order().rank(merge.outside));
  keys_[host] += keys_[smallest];
  subtours_.unite(smallest, host);
  return true;
}

inline void SubtourMerger::lay(Joint joint, EdgeId edge) {
  for (const Port port : {joint.a, joint.b}) {
    replaced_.emplace_back(port, parent_->edge_at(port));
    parent_->set_edge(port, edge);
  }
}

void SubtourMerger::make(const Merge& merge, Child& child) {
  const auto far_end = [&](Port port) {
    child.removed.push_back(parent_->edge_at(port));
    return parent_->port_of(beyond(port), parent_->edge_at(port));
  };
  const Joint second{far_end(merge.inside), far_end(merge.outside)};
  for (const Joint joint : {Joint{merge.inside, merge.outside}, second}) {
    child.joints.push_back(joint);
    child.added.push_back(catalogue_.id_of({city_of(joint.a), city_of(joint.b)}));
    lay(joint, child.added.back());
  }
  child.gain -= merge.cost;
}

void SubtourMerger::forget_around(Individual& parent, const Child& applied) const {
  Floor* const floors = parent.merge_floors().data();
  for (const auto& [a, b] : applied.joints) {
    for (const City city : {city_of(a), city_of(b)}) {
      floors[city] = 0;
      for (const Candidate& other : graph_.candidates(city)) floors[other.city] = 0;
    }
  }
}

/// Looks only within some reach of the cuts, where the subtour is sure to pass close to another.
[[gnu::flatten]] SubtourMerger::Merge SubtourMerger::cheapest_merge(Subtours::Id subtour,
                                                                    Length budget) {
  Merge best{budget, no_port, no_port};
  std::array<City, most_in_reach> cities;  // NOLINT(*-member-init): it is filled before it is read.
  // Lists the cities of a stretch that are within reach of each of its ends.
  const auto list = [&](const Subtours::Stretch& stretch, City reach) {
    const City front = stretch.cities <= 2 * reach ? stretch.cities : reach;
    parent_->order().list_from(stretch.ends[0], front, cities.data());
    if (front == stretch.cities) return std::span(cities).first(front);
    parent_->order().list_from(stretch.ends[1], reach, cities.data() + reach);
    std::reverse(cities.begin() + front, cities.begin() + front + reach);
    return std::span(cities).first(front + reach);
  };
  for (const Subtours::Stretch& stretch : subtours_.stretches()) {
    if (stretch.subtour != subtour) continue;
    for (const City city : list(stretch, beside_cut))
      list_bridges(city, stretch.first_rank, 2 * stretch.cities, best.cost);
    if (listed_bridges_ > bridges_in_batch) try_bridges(subtour, best);
  }
  try_bridges(subtour, best);
  for (const Subtours::Stretch& stretch : subtours_.stretches()) {
    if (stretch.subtour != subtour || stretch.cities <= 2 * beside_cut) continue;
    const std::span<City> near = list(stretch, reach_from_cut);
    try_low_floors(stretch, near.subspan(beside_cut, near.size() - 2 * std::size_t{beside_cut}),
                   best);
  }
  return best;
}

inline void SubtourMerger::try_low_floors(const Subtours::Stretch& stretch, std::span<City> cities,
                                          Merge& best) {
  const Floor* const floors = parent_->merge_floors().data();
  const Floor wanted = floor_of_cost(best.cost);
  std::array<City, most_in_reach> unknown;  // NOLINT(*-member-init)
  int unknowns = 0;
  int low = 0;
  for (const City city : cities) {
    unknown[unknowns] = cities[low] = city;
    unknowns += static_cast<int>(floors[city] == 0);
    low += static_cast<int>(floors[city] <= wanted);
  }
  if (low == 0) return;
  if (unknowns > 0) measure_floors(std::span(unknown).first(unknowns));
  int still_low = 0;
  for (const City city : cities.first(low)) {
    cities[still_low] = city;
    still_low += static_cast<int>(floors[city] <= wanted);
  }
  for (const City city : cities.first(still_low))
    list_bridges(city, stretch.first_rank, 2 * stretch.cities, best.cost);
  try_bridges(stretch.subtour, best);
}

inline SubtourMerger::Floor SubtourMerger::floor_of_cost(Length cost) const {
  return static_cast<Floor>(
      1 + std::clamp<double>(static_cast<double>(cost) * steps_per_cost_, 0, highest_floor));
}

inline void SubtourMerger::measure_floors(std::span<const City> cities) {
  Floor* const floors = parent_->merge_floors().data();
  const auto limit = static_cast<Length>(highest_floor / steps_per_cost_) + 1;
  for (const City city : cities) {
    floors[city] = highest_floor + 1;
    list_bridges(city, 2 * (parent_->order().position(city) - nearest_distant_city + 1),
                 2 * (2 * nearest_distant_city - 1), limit);
  }
  for (const Merge& opened : open_bridges(limit)) {
    Floor& floor = floors[city_of(opened.inside)];
    floor = std::min(floor, floor_of_cost(cost_of(opened)));
  }
}

/// Lists the bridges from the city to ports outside these ranks, if a merge over them could cost
/// less than `limit`. A merge whose second new edge is the shorter is found from that edge's end.
inline void SubtourMerger::list_bridges(City city, Position first_rank, Position ranks,
                                        Length limit) {
  const Individual& parent = *parent_;
  const auto longer_edge = [&](City of) {
    return std::max(catalogue_.cost(parent.edge_at(first_port(of))),
                    catalogue_.cost(parent.edge_at(first_port(of) + 1)));
  };
  limit += longer_edge(city);
  int listed = listed_bridges_;
  for (const auto& [cost, other] : graph_.candidates(city)) {
    const auto ahead =
        static_cast<std::uint32_t>(parent.order().rank(first_port(other)) - first_rank);
    bridges_[listed] = {cost, city, other};
    listed += static_cast<int>(2 * cost - longer_edge(other) < limit) &
              static_cast<int>(ahead >= static_cast<std::uint32_t>(ranks));
  }
  listed_bridges_ = listed;
}

/// Empties the list of bridges, and returns their merges that could cost less than `limit`. The
/// costs lack the second new edge.
inline std::span<const SubtourMerger::Merge> SubtourMerger::open_bridges(Length limit) {
  int opened = 0;
  for (const auto [cost, inside, outside] :
       std::span(bridges_).first(std::exchange(listed_bridges_, 0))) {
    for (const Port from : {first_port(inside), first_port(inside) + 1}) {
      for (const Port to : {first_port(outside), first_port(outside) + 1}) {
        const Length so_far =
            cost - catalogue_.cost(parent_->edge_at(from)) - catalogue_.cost(parent_->edge_at(to));
        merges_[opened] = {so_far, from, to};
        opened += static_cast<int>(so_far + cost < limit);
      }
    }
  }

  return std::span(merges_).first(opened);
}

inline Length SubtourMerger::cost_of(const Merge& opened) const {
  return opened.cost + graph_.cost(beyond(opened.inside), beyond(opened.outside));
}

inline bool SubtourMerger::is_allowed(const Merge& merge) const {
  return !graph_.is_fixed(city_of(merge.inside), beyond(merge.inside)) &&
         !graph_.is_fixed(city_of(merge.outside), beyond(merge.outside));
}

/// Lowers `best` to the cheapest merge over a listed bridge that leaves the subtour.
inline void SubtourMerger::try_bridges(Subtours::Id subtour, Merge& best) {
  int leaving = 0;
  for (const Bridge& bridge : std::span(bridges_).first(listed_bridges_)) {
    bridges_[leaving] = bridge;
    leaving += static_cast<int>(subtours_.at(parent_->order().rank(first_port(bridge.outside))) !=
                                subtour);
  }
  listed_bridges_ = leaving;
  for (const Merge& opened : open_bridges(best.cost)) {
    const Length cost = cost_of(opened);
    if (cost < best.cost && is_allowed(opened)) best = {cost, opened.inside, opened.outside};
  }
}

}  // namespace meguri::internal

#include "improve/join_paths.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

#include "support/disjoint_sets.hpp"

namespace meguri::internal {
namespace {

/// The cycles that the paths form. The paths are never copied: the few links that merges change are
/// kept in maps beside them.
class Cycles {
 public:
  using Neighbours = std::array<PathPlace, 2>;  // Of a place, along its cycle.

  explicit Cycles(const std::vector<GatedPath>& paths)
      : paths_(paths), at_gate_(2 * paths.size()), changed_(paths.size()) {
    for (std::int32_t path = 0; path < count(paths); ++path) {
      at_gate_[paths[path].gates[0]] = {path, 0};
      at_gate_[paths[path].gates[1]] = {path, last_of(path)};
    }
  }

  City city(PathPlace place) const { return paths_[place.path].cities[place.offset]; }

  /// The path's end that the gate's edge leads to.
  PathPlace beyond(Gate gate) const {
    const Gate gates = count(at_gate_);
    return at_gate_[(gate + (gate % 2 == 1 ? 1 : gates - 1)) % gates];
  }

  Neighbours neighbours(PathPlace place) const {
    const auto [path, offset] = place;
    if (const auto found = changed_[path].find(offset); found != changed_[path].end())
      return found->second;
    return {offset > 0 ? PathPlace{path, offset - 1} : beyond(paths_[path].gates[0]),
            offset < last_of(path) ? PathPlace{path, offset + 1} : beyond(paths_[path].gates[1])};
  }

  void relink(PathPlace place, PathPlace from, PathPlace to) {
    Neighbours both = neighbours(place);
    both[both[0] == from ? 0 : 1] = to;
    changed_[place.path][place.offset] = both;
  }

  /// The cities in order, once the cycles are merged into one.
  Tour tour(City cities) const {
    Tour tour;
    tour.reserve(cities);
    PathPlace place;
    for (PathPlace previous = neighbours(place)[0]; count(tour) < cities;) {
      const Neighbours both = neighbours(place);
      const PathPlace next = both[both[0] == previous ? 1 : 0];
      tour.push_back(city(place));
      const Position step = next.offset - place.offset;
      previous = std::exchange(place, next);
      if (place.path != previous.path || std::abs(step) != 1) continue;
      const Position stop = next_stop(place, step);
      for (const std::span<const City> path = paths_[place.path].cities; place.offset != stop;
           place.offset += step)
        tour.push_back(path[place.offset]);
      previous.offset = stop - step;
    }
    return tour;
  }

 private:
  Position last_of(std::int32_t path) const { return count(paths_[path].cities) - 1; }

  /// Walking from a place by `step`, the first offset whose links have changed or that ends the
  /// path.
  Position next_stop(PathPlace from, Position step) const {
    const auto& changed = changed_[from.path];
    if (step > 0) {
      const auto found = changed.lower_bound(from.offset);
      return found != changed.end() ? found->first : last_of(from.path);
    }
    const auto found = changed.upper_bound(from.offset);
    return found != changed.begin() ? std::prev(found)->first : 0;
  }

  const std::vector<GatedPath>& paths_;
  std::vector<PathPlace> at_gate_;
  std::vector<std::map<Position, Neighbours>> changed_;  // By path and offset.
};

struct Merge {
  Length cost = std::numeric_limits<Length>::max();
  Bridge bridge;  // The merge adds this edge and the edge `beside`.
  Bridge beside;

  bool operator<(const Merge& other) const {
    return std::tie(other.cost, other.bridge) < std::tie(cost, bridge);
  }
};

/// The cheapest 2-opt exchange that adds the bridge. It removes an edge at each of the bridge's
/// ends, never a fixed one, and joins the far ends of those edges.
Merge cheapest_merge(const SearchInstance& instance, const Cycles& cycles, const Bridge& bridge) {
  const City near = cycles.city(bridge[0]);
  const City far = cycles.city(bridge[1]);
  Merge best;
  for (const PathPlace& near_side : cycles.neighbours(bridge[0])) {
    for (const PathPlace& far_side : cycles.neighbours(bridge[1])) {
      const Edge second{cycles.city(near_side), cycles.city(far_side)};
      const Length cost = instance.distance(near, far) - instance.distance(near, second.a) -
                          instance.distance(far, second.b) + instance.distance(second.a, second.b);
      if (cost >= best.cost || instance.is_fixed(near, second.a) ||
          instance.is_fixed(far, second.b))
        continue;
      best.cost = cost;
      best.bridge = bridge;
      best.beside = {near_side, far_side};
    }
  }
  return best;
}

}  // namespace

JoinedPaths join_paths(const SearchInstance& instance, const std::vector<GatedPath>& paths,
                       std::vector<Bridge> bridges) {
  Cycles cycles(paths);
  DisjointSets joined(count(paths));
  for (std::int32_t path = 0; path < count(paths); ++path) {
    for (const Gate gate : paths[path].gates) joined.unite(path, cycles.beyond(gate).path);
  }
  const auto is_inside_one = [&](const Bridge& bridge) {
    return joined.find(bridge[0].path) == joined.find(bridge[1].path);
  };
  std::erase_if(bridges, is_inside_one);
  std::vector<Merge> offers(bridges.size());
  std::ranges::transform(bridges, offers.begin(), [&](const Bridge& bridge) {
    return cheapest_merge(instance, cycles, bridge);
  });

  Length added = 0;
  for (std::priority_queue merges(std::less<>(), std::move(offers)); !merges.empty();) {
    const Merge expected = merges.top();
    merges.pop();
    if (is_inside_one(expected.bridge)) continue;
    const Merge merge = cheapest_merge(instance, cycles, expected.bridge);
    if (merge.cost > expected.cost) {  // An earlier merge took one of its edges.
      merges.push(merge);
      continue;
    }
    for (const int end : {0, 1}) {
      cycles.relink(merge.bridge[end], merge.beside[end], merge.bridge[1 - end]);
      cycles.relink(merge.beside[end], merge.bridge[end], merge.beside[1 - end]);
    }
    joined.unite(merge.bridge[0].path, merge.bridge[1].path);
    added += merge.cost;
  }
  return {cycles.tour(instance.size()), added};
}

}  // namespace meguri::internal

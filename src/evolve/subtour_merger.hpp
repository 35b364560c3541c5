#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "evolve/edge_catalogue.hpp"
#include "evolve/individual.hpp"
#include "evolve/merge_memory.hpp"
#include "evolve/subtours.hpp"

namespace meguri::internal {

/// Completes a child of edge assembly. Its smallest subtour is merged into another by the cheapest
/// 2-opt exchange, until one is left.
///
/// Few exchanges are cheap, and a processor cannot predict which. So the search runs in passes that
/// each sort out a list without branches: cities, then bridges, then the edges to open.
class SubtourMerger {
 public:
  /// `typical_cost` is the cost of a typical edge. The catalogue must outlive this object.
  SubtourMerger(EdgeCatalogue& catalogue, double typical_cost);

  /// Extends `child` to one cycle. Gives up, with false, once it cannot gain more than
  /// `least_gain`, or if it has too many subtours. The parent's tour ends up as it was.
  bool complete(Individual& parent, Child& child, Length least_gain);
  /// Forgets what a child that was applied to `parent` may have made untrue.
  void forget_around(Individual& parent, const Child& applied) const;

 private:
  /// A city's floor is the cost of the cheapest 2-opt exchange between it and a distant part of its
  /// tour, as a number of steps from 1; or 0 if that is not known. Few cities have a cheap
  /// exchange, so most of a subtour can be passed over. A stale floor can only hide a merge.
  using Floor = std::uint8_t;

  /// The shorter of an exchange's two new edges.
  struct Bridge {
    Length cost;
    City inside;
    City outside;
  };

  /// An exchange removes the edges at two ports, joins those ports, and joins the far ends.
  struct Merge {
    Length cost;
    Port inside;
    Port outside;
  };

  double reserve_for(int merges) const;
  double expected_cost();
  bool merge_smallest(Child& child, Length least_gain);
  Merge cheapest_merge(Subtours::Id subtour, Length budget);
  void try_bridges(Subtours::Id subtour, Merge& best);
  void try_low_floors(const Subtours::Stretch& stretch, std::span<City> cities, Merge& best);
  void measure_floors(std::span<const City> cities);
  Floor floor_of_cost(Length cost) const;
  void list_bridges(City city, Position first_rank, Position ranks, Length limit);
  std::span<const Merge> open_bridges(Length limit);
  Length cost_of(const Merge& opened) const;
  bool is_allowed(const Merge& merge) const;
  City beyond(Port port) const { return catalogue_.beyond(parent_->edge_at(port), city_of(port)); }
  void make(const Merge& merge, Child& child);
  void lay(Joint joint, EdgeId edge);

  EdgeCatalogue& catalogue_;
  const SearchGraph& graph_;
  double typical_cost_;
  double steps_per_cost_;
  Subtours subtours_;
  Individual* parent_ = nullptr;
  std::vector<std::pair<Port, EdgeId>> replaced_;  // The parent's edges, while it holds a child's.
  std::vector<Bridge> bridges_;
  int listed_bridges_ = 0;
  std::vector<Merge> merges_;
  MergeMemory memory_;
  std::vector<MergeMemory::Key> keys_;  // By subtour.
};

}  // namespace meguri::internal

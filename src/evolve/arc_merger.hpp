#pragma once

#include <optional>
#include <vector>

#include "directed/costed_tour.hpp"
#include "directed/rewiring.hpp"

namespace meguri::internal {

/// Completes a child of `ArcAssembly`. Its smallest subtour is merged into another by the cheapest
/// exchange of two successors, until one is left.
class ArcMerger {
 public:
  explicit ArcMerger(const ArcGraph& graph)
      : graph_(graph), leaving_(graph.size(), none), entering_(graph.size(), none) {}

  /// Extends `child`, the new arcs of `parent`, so that they leave one tour, and returns what that
  /// costs. Gives up if it would cost `budget` or more, or if there are too many subtours.
  std::optional<Length> complete(const CostedTour& parent, std::vector<Arc>& child, Length budget);
  /// Whether the last `complete` had to extend its child.
  bool has_merged() const { return !names_.empty(); }

 private:
  using Subtour = Rewiring::Subtour;
  static constexpr int none = -1;

  struct Merge {
    Length cost = 0;
    Arc out{};
    Arc back{};
  };

  Arc arc_from(City city) const {
    return leaving_[city] == none ? parent_->arc(city) : (*child_)[leaving_[city]];
  }
  Arc arc_into(City city) const {
    return entering_[city] == none ? parent_->arc(parent_->previous(city))
                                   : (*child_)[entering_[city]];
  }
  Subtour subtour_of(City city) const {
    return names_[rewiring_.stretches()[rewiring_.stretch_at(parent_->position(city))].subtour];
  }
  void set(const Arc& arc);
  std::optional<Length> merge_all(int subtours, Length budget);
  Merge cheapest_merge(Subtour subtour, Length budget) const;
  void try_merges_at(City city, Slice stretch, Subtour subtour, Merge& best) const;

  const ArcGraph& graph_;
  Rewiring rewiring_;
  const CostedTour* parent_ = nullptr;
  std::vector<Arc>* child_ = nullptr;
  // For each city, the index of the child's arc that leaves it and of the one that enters it.
  std::vector<int> leaving_;
  std::vector<int> entering_;
  std::vector<Subtour> names_;  // What each of the first subtours has become part of.
  std::vector<City> sizes_;
};

}  // namespace meguri::internal

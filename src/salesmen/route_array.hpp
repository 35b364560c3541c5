#pragma once

#include <vector>

#include "core/fleet.hpp"

namespace meguri::internal {

/// A cycle in an array, through the depot once for each salesman, that changes only for the better.
/// A change is judged from sums up to each place, in a time that does not grow with the cities.
/// No change may touch the array's first or last place.
class RouteArray {
 public:
  /// The instance and the fleet must outlive this.
  RouteArray(const Instance& instance, const Fleet& fleet, Tour tour);

  Position size() const { return count(stops_); }
  Solution solution() const;

  /// Turns the array so that it begins at that place.
  void rotate(Position first);

  // For `first` before `last`. Each returns whether it made the change.
  bool exchange(Position first, Position last);
  bool invert(Position first, Position last);

 private:
  /// A stretch of the array, run from `from` to `to` in either direction.
  struct Stretch {
    Position from;
    Position to;
  };

  bool is_depot(Position at) const { return fleet_.is_several() && stops_[at] == fleet_.depot; }
  double cost_between(Position a, Position b) const;
  bool is_better(std::initializer_list<Stretch> stretches);
  void cost_routes(std::initializer_list<Stretch> stretches);
  void sum_up();

  const Instance& instance_;
  const Fleet& fleet_;
  Tour stops_;
  double objective_ = 0;
  std::vector<double> arrivals_;  // The cost from the first place to each, without its visit.
  std::vector<Position> depots_;  // Their places.
  std::vector<Position> depots_before_;
  std::vector<double> costs_;
};

}  // namespace meguri::internal

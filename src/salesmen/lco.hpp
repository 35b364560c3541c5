#pragma once

#include <vector>

#include "model/fleet.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// The tour that LCO works on: an array that holds the depot once for each salesman, and accepts
/// only changes that improve it. A change is evaluated from prefix sums, in a time that does not
/// grow with the number of cities. No change may include the first or last position.
class RouteArray {
 public:
  /// The instance and the fleet must outlive this object.
  RouteArray(const SearchInstance& instance, const Fleet& fleet, Tour tour);

  Position size() const { return count(stops_); }
  Solution solution() const;

  /// Rotates the array so that position `first` becomes position 0.
  void rotate(Position first);

  /// Swaps the stops at `first` < `last` if that is an improvement. Returns whether it did.
  bool exchange(Position first, Position last);
  /// Reverses the stops from `first` to `last` if that is an improvement. Returns whether it did.
  bool invert(Position first, Position last);

 private:
  /// The positions from `from` to `to` inclusive, traversed backwards if `to` < `from`.
  struct Stretch {
    Position from;
    Position to;
  };

  bool is_depot(Position at) const { return fleet_.is_several() && stops_[at] == fleet_.depot; }
  double cost_between(Position a, Position b) const;
  bool is_better(std::initializer_list<Stretch> stretches);
  void cost_routes(std::initializer_list<Stretch> stretches);
  void update_sums();

  const SearchInstance& instance_;
  const Fleet& fleet_;
  Tour stops_;
  double objective_ = 0;
  /// The cost from position 0 to each position, excluding the visit cost there.
  std::vector<double> arrivals_;
  std::vector<Position> depots_;         // The positions of the depot, ascending.
  std::vector<Position> depots_before_;  // How many of `depots_` precede each position.
  std::vector<double> costs_;            // The route costs that `cost_routes` last computed.
};

struct LcoOptions {
  double widest_radius = 0.4;  // Of the window, as a fraction of the cities.
  double exchange = 0.4;       // This and the next two are the relative probabilities of the moves.
  double inversion = 0.4;
  double smoothing = 0.2;
};

/// One step of Local Clustering Organization (LCO), after Sakamoto, Suzuki, Yamamoto, Furukawa and
/// Watanabe. Picks a window of the tour around a random city, and one of three moves. Exchange
/// swaps the centre with each other city of the window; inversion reverses the stretch between
/// them; smoothing tries both on every pair in the window. Keeps each change that improves the
/// routes, and returns whether there was one.
bool lco_step(RouteArray& routes, const LcoOptions& options, Random& random,
              const Deadline& deadline);

}  // namespace meguri::internal

#pragma once

#include <cstdint>

#include "core/instance.hpp"
#include "core/random.hpp"
#include "core/tour.hpp"

namespace meguri::internal {

using Steps = std::int64_t;
inline constexpr Steps never = Steps{1} << 61;

/// How one individual of RaTSP walks. The switches count steps since its own best last fell.
struct WalkOptions {
  double relaxation = 2.5;
  double temperature = 1;
  double temperature_step = 1;
  Steps descent_steps = 0;           // switch_1: until then only shorter tours are accepted.
  Steps near_steps = never;          // switch_2: alternate this often between any and near cities.
  Steps rejections_to_heat = never;  // switch_3
};

/// What one edge's change from `before` to `after` adds to the acceptance measure. A change counts
/// by its ratio as well as its size, and a shortening `relaxation` times more.
double relaxed_change(Length before, Length after, double relaxation);

/// One individual of RaTSP, after Gunji, Tomita and Wakatsuki, "A Randomized and Genetic Hybrid
/// Algorithm for the Traveling Salesman Problem": a Boltzmann machine over random 2-opt moves that
/// stays cold, and leaves local optima because its measure favours making an edge much shorter.
class RatspWalker {
 public:
  RatspWalker(const Instance& instance, const WalkOptions& options, Tour start, Random random);

  void walk(Steps steps);
  /// Goes on from a child, whose length becomes the individual's own best.
  void restart(Tour tour);

  const Tour& tour() const { return present_.tour; }
  /// Since the last restart.
  const Solution& own_best() const { return own_best_; }
  Steps stalled_for() const { return stalled_for_; }

 private:
  void step();
  bool accepts(double measure);
  void reverse(Position first, City length);

  const Instance& instance_;
  WalkOptions options_;
  Random random_;
  City near_reach_;
  Solution present_;
  Solution own_best_;
  bool is_best_unsaved_ = false;  // The present tour is the best; it is copied on leaving it.
  double temperature_ = 0;
  Steps stalled_for_ = 0;
  Steps rejections_ = 0;
};

}  // namespace meguri::internal

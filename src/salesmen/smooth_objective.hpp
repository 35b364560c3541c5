#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include "model/fleet.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// A smooth approximation of the fleet's objective, as a sum over the routes of a convex function
/// of the route's cost. A move can then be judged from the routes that it touches alone. The
/// function's slope, averaged over the routes, is about 1.
class SmoothObjective {
 public:
  /// Fits the function to the current route `costs`. `softness` is the scale on which differences
  /// in cost matter. For `minmax`, a finite `cap` asks instead for the least total with no route
  /// above `cap`.
  SmoothObjective(const Fleet& fleet, std::span<const double> costs, double softness, double cap);

  /// The term of the sum for a route of this cost.
  double operator()(double cost) const {
    const double excess = (cost - pivot_) / softness_;
    switch (shape_) {
      case Shape::exponential:
        return least_slope * cost +
               softness_ * (excess < steepest ? std::exp(excess)
                                              : std::exp(steepest) * (1 + excess - steepest));
      case Shape::quadratic:
        return cost + softness_ * excess * excess;
      case Shape::capped:
        return cost + steepness_ * std::max(0.0, cost - pivot_);
      case Shape::linear:
        break;
    }
    return cost;
  }

  /// What the sum rises by when the cost of one route changes.
  double rise(double before, double after) const { return (*this)(after) - (*this)(before); }

  /// The slope just below `cost`, bounded from below so that a detour never seems free.
  double slope(double cost) const {
    const double step = softness_ / 16;
    return std::max(least_slope, ((*this)(cost) - (*this)(cost - step)) / step);
  }

 private:
  enum class Shape : std::uint8_t { linear, exponential, quadratic, capped };

  /// Keeps routes far below the highest cost from growing needless detours.
  static constexpr double least_slope = 0.1;
  static constexpr double steepest = 12;  // Above this exponent the function continues linearly.

  Shape shape_ = Shape::linear;
  double pivot_ = 0;
  double softness_;
  double steepness_ = 0;
};

/// The largest rise that simulated annealing accepts of the next move.
inline double draw_tolerance(double temperature, Random& random) {
  return -temperature * std::log(1 - random.unit());
}

}  // namespace meguri::internal

#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/fleet.hpp"

namespace meguri::internal {

/// A smooth stand-in for the objective: a sum over the routes of a convex function of each one's
/// cost, so that a move is judged by the routes that it touches. Its mean slope is about 1.
class Pressure {
 public:
  /// `softness` is the difference in cost that matters. For `minmax`, a finite `cap` asks instead
  /// for the least total with no route above it.
  Pressure(const Fleet& fleet, std::span<const double> costs, double softness, double cap);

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

  /// Just below the cost, and never so low that a detour would seem free.
  double slope(double cost) const {
    const double step = softness_ / 16;
    return std::max(least_slope, ((*this)(cost) - (*this)(cost - step)) / step);
  }

 private:
  enum class Shape : std::uint8_t { linear, exponential, quadratic, capped };

  static constexpr double least_slope = 0.1;  // Keeps the routes that have slack tidy.
  static constexpr double steepest = 12;

  Shape shape_ = Shape::linear;
  double pivot_ = 0;
  double softness_;
  double steepness_ = 0;
};

}  // namespace meguri::internal

#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "model/types.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Moves a window over the cities' numbers. All pairs of a generation cross within the same window,
/// so that what they look up there stays in the processor's cache. The window widens as the tours
/// grow alike, which keeps the work of a crossing about the same.
class WindowSweep {
 public:
  /// About how many edges of AB-cycles a crossing should find.
  static constexpr int edges_per_crossing = 2000;

  explicit WindowSweep(City cities) : cities_(cities) {}

  Slice window() const { return window_; }

  void note_crossing(int edges) {
    edges_ += edges;
    ++crossings_;
  }

  /// The width varies at random, so that the windows' borders differ from one sweep to the next.
  void move_on(Random& random) {
    constexpr double most_change = 16;
    if (crossings_ > 0) {
      const double wanted =
          1.0 * edges_per_crossing * crossings_ * window_.size() / static_cast<double>(edges_ + 1);
      width_ = std::sqrt(width_ * std::clamp(wanted, width_ / most_change, width_ * most_change));
    }
    width_ = std::min<double>(width_, cities_);
    const City first = window_.end < cities_ ? window_.end : 0;
    const City size = 1 + static_cast<City>(width_ * (0.75 + random.unit() / 2));
    window_ = {first, cities_ - first < size + size / 2 ? cities_ : first + size};
    edges_ = 0;
    crossings_ = 0;
  }

 private:
  City cities_;
  Slice window_;
  double width_ = 3.0 * edges_per_crossing;
  std::int64_t edges_ = 0;  // Of the crossings in this window.
  int crossings_ = 0;
};

}  // namespace meguri::internal

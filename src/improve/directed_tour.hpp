#pragma once

#include <algorithm>
#include <utility>

#include "improve/array_tour.hpp"

namespace meguri::internal {

/// A tour with a direction of travel, for the searches that are defined in terms of a city's
/// successor. `flip` reverses whichever side of the array is shorter, and keeps the direction of
/// travel consistent.
class DirectedTour {
 public:
  explicit DirectedTour(Tour tour) : tour_(std::move(tour)) {}

  City size() const { return tour_.size(); }
  City next(City city) const { return tour_.at(tour_.wrap(tour_.position(city) + direction_)); }
  City previous(City city) const { return tour_.at(tour_.wrap(tour_.position(city) - direction_)); }
  /// The number of edges from `from` forward to `to`.
  City steps(City from, City to) const {
    return tour_.wrap((tour_.position(to) - tour_.position(from)) * direction_);
  }

  /// Reverses the stretch from `first` forward to `last`.
  void flip(City first, City last) {
    const City length = steps(first, last) + 1;
    const Position start = tour_.position(direction_ > 0 ? first : last);
    if (2 * length <= size()) {
      tour_.reverse(start, length);
    } else {
      tour_.reverse(tour_.wrap(start + length), size() - length);
      direction_ = -direction_;
    }
  }

  /// Moves the stretch from `first` forward to `last`, reversed, to just after the city `behind`,
  /// which must be outside the stretch.
  void move_reversed(City first, City last, City behind) {
    if (next(behind) == first) return flip(first, last);
    const City after = next(last);
    flip(first, behind);
    flip(behind, after);
  }

  Tour order() const {
    Tour order = tour_.order();
    if (direction_ < 0) std::ranges::reverse(order);
    return order;
  }

 private:
  ArrayTour tour_;
  Position direction_ = 1;
};

}  // namespace meguri::internal

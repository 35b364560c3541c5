#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "model/tour.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// A tour stored as an array. A reversal takes time in proportion to its length.
class ArrayTour {
 public:
  explicit ArrayTour(Tour tour)
      : size_(count(tour)), order_(std::move(tour)), positions_(positions_in(order_)) {}

  City size() const { return size_; }
  const Tour& order() const { return order_; }
  City at(Position position) const { return order_[position]; }
  Position position(City city) const { return positions_[city]; }
  City next(City city) const { return at(wrap(position(city) + 1)); }
  City previous(City city) const { return at(wrap(position(city) - 1)); }

  /// Returns the position modulo `size()`. It must be in [-size(), 2 size()).
  Position wrap(Position position) const {
    position += position < 0 ? size_ : 0;
    return position - (position >= size_ ? size_ : 0);
  }

  /// Reverses `length` cities starting at position `first`, wrapping around the end of the array.
  void reverse(Position first, City length) {
    Position left = first;
    Position right = wrap(first + length - 1);
    for (City swaps = length / 2; swaps > 0;) {
      // The number of swaps before either index wraps around.
      const City unwrapped = std::min({swaps, size_ - left, right + 1});
      for (City step = 0; step < unwrapped; ++step) {
        const City a = order_[left + step];
        const City b = order_[right - step];
        order_[left + step] = b;
        order_[right - step] = a;
        positions_[b] = left + step;
        positions_[a] = right - step;
      }
      swaps -= unwrapped;
      left = wrap(left + unwrapped);
      right = wrap(right - unwrapped);
    }
  }

  /// Puts the cities at the positions from `first` on, which they must fill already in another
  /// order.
  void overwrite(Position first, std::span<const City> cities) {
    for (const City city : cities) {
      first = first < size_ ? first : 0;
      order_[first] = city;
      positions_[city] = first++;
    }
  }

 private:
  City size_;
  Tour order_;
  std::vector<Position> positions_;
};

}  // namespace meguri::internal

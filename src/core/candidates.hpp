#pragma once

#include <span>
#include <vector>

#include "core/instance.hpp"
#include "core/types.hpp"

namespace meguri {

struct Candidate {
  Length distance = 0;
  City city = no_city;
};

/// For each city, the few others that a search may join it to, nearest first.
class Candidates {
 public:
  /// `lists` holds the same number of candidates for each of `cities` cities.
  Candidates(City cities, std::vector<Candidate> lists);

  std::span<const Candidate> of(City city) const {
    return {lists_.data() + width_ * static_cast<std::size_t>(city), width_};
  }

 private:
  std::size_t width_;
  std::vector<Candidate> lists_;
};

/// `width` candidates a city: the nearest `per_quadrant` in each quadrant around it, which bridge
/// the gaps between clusters, and then the nearest of the rest. A matrix has only the nearest.
Candidates quadrant_candidates(const Instance& instance, int width, int per_quadrant);

}  // namespace meguri

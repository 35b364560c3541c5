#pragma once

#include <optional>
#include <vector>

#include "core/instance.hpp"
#include "core/random.hpp"
#include "core/types.hpp"

namespace meguri {

/// A tour with its length.
struct Solution {
  Tour tour;
  Length length = 0;
};

Length tour_length(const Instance& instance, const Tour& tour);
Solution measured(const Instance& instance, Tour tour);

/// The cities 0, 1, ..., size - 1.
Tour identity_tour(City size);
Tour random_tour(const Instance& instance, Random& random);

/// Each city's index in the tour.
std::vector<Position> positions_in(const Tour& tour);

/// Each city's predecessor and successor.
std::vector<Links> links_of(const Tour& tour);
/// The tour from city 0 along links that form one cycle.
Tour follow_links(const std::vector<Links>& links);

std::optional<Edge> missing_fixed_edge(const Instance& instance, const Tour& tour);
/// Gathers each chain of fixed edges at the place where the tour first meets one of its ends.
Tour with_fixed_edges(const Instance& instance, Tour tour);

}  // namespace meguri

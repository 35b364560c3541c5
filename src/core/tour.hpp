#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/instance.hpp"
#include "core/random.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// A tour with its length.
struct Solution {
  Tour tour;
  Length length = 0;
  double objective = 0;  // Of several salesmen, for whom it counts before the length.

  std::pair<double, Length> score() const { return {objective, length}; }
};

Length tour_length(const Instance& instance, const Tour& tour);
Solution measured(const Instance& instance, Tour tour);

/// The cities 0, 1, ..., size - 1.
Tour identity_tour(City size);
Tour random_tour(const Instance& instance, Random& random);

/// The mean of the edges that are not fixed, where a few very long ones count for little.
double typical_edge(const Instance& instance, const Tour& tour);

/// Turns the cycle so that it begins with the first visit of `city`.
void start_at(Tour& tour, City city);

/// Appends the cities that are missing.
Tour completed(Tour part, City size);

/// The route's cities in an order of their places in it, from the same first city.
Route reordered(const Route& route, Tour order);

/// Each city's index in the tour.
std::vector<Position> positions_in(const Tour& tour);

/// Each city's predecessor and successor.
std::vector<Links> links_of(const Tour& tour);
/// The tour from city 0 along links that form one cycle.
Tour follow_links(const std::vector<Links>& links);

std::optional<Edge> missing_fixed_edge(const Instance& instance, const Tour& tour);
/// Gathers each chain of fixed edges at the place where the tour first meets one of its ends.
Tour with_fixed_edges(const Instance& instance, Tour tour);

}  // namespace meguri::internal

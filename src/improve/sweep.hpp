#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geometry/neighbours.hpp"
#include "improve/directed_tour.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// The common frame of the papers' local searches (2-opt, 1.5-opt, Or-opt, 2-path-opt): a tour,
/// each city's nearest neighbours, and a loop over the cities.
class Sweep {
 public:
  /// The instance and the deadline must outlive this object.
  Sweep(const SearchInstance& instance, Tour start, int neighbours, const Deadline& deadline)
      : tour(std::move(start)),
        instance_(instance),
        deadline_(deadline),
        neighbours_(nearest_neighbours(instance, neighbours, deadline)),
        width_(neighbours_.size() / static_cast<std::size_t>(instance.size())) {}

  const SearchInstance& instance() const { return instance_; }
  Length distance(City a, City b) const { return instance_.distance(a, b); }
  bool is_fixed(City a, City b) const { return instance_.is_fixed(a, b); }
  bool poll_deadline() const { return deadline_.poll_passed(); }

  /// The city's neighbours, nearest first. Empty if the deadline passed while they were computed.
  std::span<const City> neighbours(City city) const {
    return {neighbours_.data() + width_ * static_cast<std::size_t>(city), width_};
  }

  /// Calls `improve(city)` for each city in `order`, until a whole pass changes nothing or the
  /// deadline passes. `improve` makes at most one move, and returns whether it did.
  template <class Improve>
  void run(std::span<const City> order, const Improve& improve) {
    constexpr City cities_between_clock_checks = 16;
    for (bool has_gained = tour.size() > 3; std::exchange(has_gained, false);) {
      for (Position at = 0; at < count(order); ++at) {
        if (at % cities_between_clock_checks == 0 && poll_deadline()) return;
        if (at + 1 < count(order)) prefetch_neighbours(order[at + 1]);
        has_gained = improve(order[at]) || has_gained;
      }
    }
  }

  DirectedTour tour;

 private:
  void prefetch_neighbours(City city) const {
    constexpr std::size_t cities_per_cache_line = 16;
    for (std::size_t at = 0; at < width_; at += cities_per_cache_line)
      __builtin_prefetch(&neighbours(city)[at]);
  }

  const SearchInstance& instance_;
  const Deadline& deadline_;
  NeighbourLists neighbours_;
  std::size_t width_;
};

/// Sakagami's number of neighbours for n cities: 10 log₂ n, or n / 2 if that would exceed n.
inline int logarithmic_neighbours(City cities) {
  const auto neighbours = static_cast<int>(10 * std::log2(cities));
  return neighbours > cities ? cities / 2 : neighbours;
}

/// The moves to try. Each replaces the edge from a city to its successor by an edge to a neighbour.
enum class Moves : std::uint8_t {
  two_opt,
  one_and_a_half_opt,  // Moves only the neighbour, to just after the city.
  both,                // For each neighbour first 1.5-opt, then 2-opt.
};

/// Goes through the cities in `order` and applies the first improving move from each. Repeats until
/// no move improves the tour.
void combination_opt(Sweep& sweep, Moves moves, std::span<const City> order);

/// Sorts the cities by the sum of the distances to their neighbours, so the most crowded is first.
std::vector<City> density_order(const Sweep& sweep);

/// Or-opt: moves a stretch of up to `longest` cities, in either direction, next to a neighbour of
/// one of its ends. Goes through the cities in `order`, and repeats until no move improves the
/// tour.
void or_opt(Sweep& sweep, int longest, std::span<const City> order);

/// The largest `path_cities`, in which the work is exponential.
inline constexpr int longest_two_path = 8;

/// Sakagami's 2-path-opt: like 2-opt, but it replaces two paths instead of two edges. The paths
/// a..b and c..d have `path_cities` cities each, and c is a neighbour of a. Their inner cities are
/// redistributed to give the shortest pair of paths a..c and b..d. As in the paper, this is tried
/// only if ac + bd is shorter than ab + cd.
void two_path_opt(Sweep& sweep, int path_cities, std::span<const City> order);

}  // namespace meguri::internal

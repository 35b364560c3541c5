#pragma once

#include <array>
#include <span>
#include <vector>

#include "evolve/ab_cycles.hpp"
#include "evolve/edge_catalogue.hpp"
#include "evolve/individual.hpp"

namespace meguri::internal {

/// How many of a city's candidates are tried as chords, here and in `ArcAssembly`.
inline constexpr int chords_per_city = 6;

/// The two parents of a crossover: A at index 0 and B at index 1.
using Parents = std::array<Individual*, 2>;

/// Makes small children from a long AB-cycle, which mixes good edges with bad ones. A chord is a
/// candidate edge between two cities of the cycle. It cuts the cycle into two parts, one for each
/// parent, and closes each part into a shorter alternating cycle.
///
/// Few chords gain, and a processor cannot predict which, so they are sorted out without branches.
class Chords {
 public:
  /// Consecutive edges of the cycle, whose two ends a chord joins. The first and the last are the
  /// parent's own, so the parent is A if `first` is even.
  struct Part {
    Position first = 0;
    Position edges = 0;
    Length gain = 0;
    double score = 0;
  };

  /// The catalogue must outlive this object.
  explicit Chords(EdgeCatalogue& catalogue);

  /// Divides the cycle into sections of equal size, and returns for each section and parent the
  /// part that begins there and gains most for its length, if any gains.
  const std::vector<Part>& find(AbCycle cycle, const Parents& parents);
  /// Sets `child` to the exchange along the part and its chord. Returns false if it does not fit
  /// the parent.
  bool make_child(Child& child, const Individual& parent, AbCycle cycle, const Part& part);

 private:
  /// A candidate edge from the city at an even position to that at an odd one.
  struct Chord {
    Position even;
    Position odd;
    Length cost;
  };

  static constexpr std::size_t cities_in_batch = 32;

  void measure(AbCycle cycle);
  std::span<const Chord> list_chords(AbCycle cycle, Position begin);
  std::span<Part> list_gaining_parts(std::span<const Chord> chords, Length total);
  bool has_chord(const Individual& parent, AbCycle cycle, const Part& part) const;

  EdgeCatalogue& catalogue_;
  std::vector<Position> odd_position_of_;  // By city: its odd position in the cycle, or 0.
  std::vector<Length> gain_before_;        // Prefix sums: the cost of A's edges minus that of B's.
  Position period_ = 0;                    // The edges once round the cycle.
  Position longest_ = 0;                   // The most edges in a part.
  std::array<Chord, cities_in_batch * chords_per_city + 1> chords_{};
  std::array<Part, 2 * cities_in_batch * chords_per_city + 1> gaining_{};
  std::vector<Part> best_;  // By section and parent, until the empty ones are taken out.
};

}  // namespace meguri::internal

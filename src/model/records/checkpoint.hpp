#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "model/packed_tour.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// The saved state of islands.
template <class Member>
struct SavedPopulation {
  std::vector<Member> tours;
  std::int64_t progress = 0;  // How far the islands have evolved; each stage defines the unit.
  double time_used = 0;       // As a fraction of their time, if they are paced.

  auto fields() { return std::tie(tours, progress, time_used); }
};
using SavedIslands = SavedPopulation<Tour>;
/// Its tours are packed against the one that the islands started from.
using PackedIslands = SavedPopulation<PackedTour>;

/// A stretch of a tour that stays in one piece.
struct SavedVisit {
  std::int32_t piece = 0;
  City cities = 0;
};

struct SavedPiece {
  bool is_done = false;
  PackedTour best{};  // Empty before the first gain.
};

/// A paced round of breeding on pieces that is under way.
struct SavedRound {
  Tour tour;                       // As it was cut.
  std::vector<SavedVisit> visits;  // All of the tour. Cities on one spot count as one.
  // Their tours number a piece's cities in the order of `tour`, from the start of a visit.
  std::vector<SavedPiece> pieces;
  std::vector<PackedIslands> populations;  // Of each piece.
  Seconds effort = 0;  // The round's whole time, times the sum of the ranks' speeds.
  Seconds effort_left = 0;
  std::int32_t most_tours = 0;  // On each island.
  std::int32_t ascent_steps = 0;
  /// The borders, if a round on their seams may follow; otherwise there are no sizes.
  Seed seed_of_borders = 0;
  std::vector<double> sizes_of_regions{};
};

/// The point in a method from which a run can continue.
struct ResumePoint {
  std::int32_t stage = 0;    // The index of the current stage.
  std::int64_t rounds = 0;   // The rounds that the current stage has completed.
  std::int64_t streams = 0;  // The number of random streams used so far.
  SavedIslands population;   // Of whole tours.
  std::optional<SavedRound> round{};
  Seconds effort_of_population = 0;  // As in SavedRound, or 0 if its round was not paced.
};

/// Everything that a later run needs to resume this one. Its tours number the cities in the order
/// of the input file, not that of the canonical instance.
struct Checkpoint {
  std::string method{};
  Tour tour{};
  ResumePoint resume_point{};
  /// Set by the reader if only the instance's name and size show that the checkpoint is for it.
  bool is_known_by_name = false;
};

}  // namespace meguri::internal

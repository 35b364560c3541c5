#pragma once

#include <vector>

#include "improve/regions.hpp"
#include "model/records/checkpoint.hpp"
#include "model/search_instance.hpp"

namespace meguri::internal {

// How a checkpoint holds the regions of a round.

std::vector<SavedVisit> visits_of(const Tour& tour, const std::vector<RegionId>& region_of);
/// Each city's region. The one after the last piece holds the cities that are in no piece.
std::vector<RegionId> regions_of(const SavedRound& round);

/// Whether the visits cover the round's tour, and each saved tour is one of its piece.
bool is_sound(const SavedRound& round, const SearchInstance& instance);

}  // namespace meguri::internal

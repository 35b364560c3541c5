#include "improve/saved_pieces.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "improve/pieces.hpp"

namespace meguri::internal {
namespace {

bool is_tour_of(const PackedTour& packed, const Excerpt& piece) {
  const City cities = count(piece.cities);
  const std::optional<Tour> order = checked_order(packed, cities);
  if (!order) return false;
  const std::vector<Position> positions = positions_in(*order);
  return std::ranges::all_of(piece.fixed_edges, [&](Edge edge) {
    const Position apart = std::abs(positions[edge.a] - positions[edge.b]);
    return apart == 1 || apart == cities - 1;
  });
}

}  // namespace

std::vector<SavedVisit> visits_of(const Tour& tour, const std::vector<RegionId>& region_of) {
  std::vector<SavedVisit> visits;
  for (const City city : tour) {
    if (visits.empty() || visits.back().piece != region_of[city])
      visits.push_back({region_of[city]});
    ++visits.back().cities;
  }
  return visits;
}

std::vector<RegionId> regions_of(const SavedRound& round) {
  std::vector<RegionId> region_of(round.tour.size());
  auto city = round.tour.begin();
  for (const auto& [piece, cities] : round.visits) {
    for (const auto end = city + cities; city != end; ++city) region_of[*city] = piece;
  }
  return region_of;
}

bool is_sound(const SavedRound& round, const SearchInstance& instance) {
  constexpr int most_of_a_setting = 10'000;
  const RegionId regions = count(round.pieces) + 1;
  std::int64_t cities = 0;
  for (const SavedVisit& visit : round.visits) {
    if (visit.piece >= regions) return false;
    cities += visit.cities;
  }
  const auto is_setting = [](int number) { return number > 0 && number <= most_of_a_setting; };
  if (cities != instance.size() || count(round.tour) != instance.size() || regions == 1 ||
      !is_setting(round.most_tours) || !is_setting(round.ascent_steps) ||
      std::ranges::count(round.sizes_of_regions, 0) > 0)
    return false;
  const Pieces pieces(instance, {round.tour}, regions_of(round), regions);
  for (RegionId id = 0; id + 1 < regions; ++id) {
    const Excerpt piece = pieces.extract(id);
    const auto fits = [&](const PackedTour& tour) {
      return !piece.cities.empty() && is_tour_of(tour, piece);
    };
    if ((!round.pieces[id].best.empty() && !fits(round.pieces[id].best)) ||
        !std::ranges::all_of(round.populations[id].tours, fits))
      return false;
  }
  return true;
}

}  // namespace meguri::internal

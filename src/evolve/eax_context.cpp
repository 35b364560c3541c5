#include "evolve/eax_context.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "construct/blocks.hpp"
#include "directed/near_arcs.hpp"
#include "directed/repair.hpp"
#include "geometry/alpha_nearness.hpp"
#include "improve/chained_lk.hpp"
#include "improve/long_edges.hpp"
#include "improve/regions.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

// A width is a number of candidates per city.
constexpr int pool_width = 10;
constexpr int pool_per_quadrant = 2;
constexpr int founding_width = 6;
constexpr int merging_width = 8;
constexpr double founding_noise = 0.15;
constexpr int founding_depth = 8;
constexpr int period_of_plain_tours = 6;  // Every sixth founder is built without penalties.
constexpr int period_of_free_founders = 4;
constexpr int polishing_depth = 10;

constexpr City fewest_cities_in_slice = 200;
// The ascent in a region also covers a margin, the cities within this many edges of the region, so
// that the penalties agree across its border.
constexpr int margin_in_edges = 3;
// In a smaller region the margin would be most of the work.
constexpr City fewest_cities_in_region = 2500;

std::vector<double> first_sizes(const EaxContext::SetUp& set_up, int most) {
  const std::vector<double>& sizes = set_up.part_sizes;
  return {sizes.begin(), sizes.begin() + std::clamp(most, 1, count(sizes))};
}

NeighbourLists find_pool(const SearchInstance& instance, const EaxContext::SetUp& set_up,
                         const Deadline& deadline) {
  std::vector<double> ends = first_sizes(set_up, instance.size() / fewest_cities_in_slice);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  const auto start_of = [&](int slice) {
    return slice == 0 ? 0 : static_cast<City>(ends[slice - 1] / ends.back() * instance.size());
  };
  const auto search = [&](int slice, const Deadline& until) {
    return quadrant_neighbours(instance, pool_width, pool_per_quadrant,
                               {start_of(slice), start_of(slice + 1)}, until);
  };
  NeighbourLists lists;
  for (const PartResult& part : set_up.parallel_map(count(ends), search, deadline))
    lists.insert(lists.end(), part.begin(), part.end());
  if (!instance.has_points()) add_bridges(instance, lists, deadline);
  return lists;
}

/// Returns `cities`, followed by the cities within `margin_in_edges` candidate or tour edges.
std::vector<City> with_margin(std::vector<City> cities, const SearchGraph& pool, const Tour& tour) {
  if (count(cities) == pool.size()) return cities;
  const std::vector<Links> links = links_of(tour);
  std::vector<bool> is_taken(pool.size());
  for (const City city : cities) is_taken[city] = true;
  const auto take = [&](City city) {
    if (!is_taken[city]) cities.push_back(city);
    is_taken[city] = true;
  };
  Position at = 0;
  for (int ring = 0; ring < margin_in_edges; ++ring) {
    for (const Position end = count(cities); at < end; ++at) {
      for (const Candidate& other : pool.candidates(cities[at])) take(other.city);
      for (const City other : links[cities[at]]) take(other);
    }
  }
  return cities;
}

std::vector<std::vector<City>> cities_by_region(const SearchInstance& instance, const Tour& tour,
                                                const EaxContext::SetUp& set_up) {
  const RegionSizes sizes = first_sizes(set_up, instance.size() / fewest_cities_in_region);
  if (sizes.size() == 1) return {identity_tour(instance.size())};
  Random random(set_up.seed);
  const std::vector<RegionId> region_of = divide_into_regions(instance, tour, sizes, random);
  std::vector<std::vector<City>> cities(sizes.size());
  for (City city = 0; city < instance.size(); ++city) cities[region_of[city]].push_back(city);
  std::erase(cities, std::vector<City>());
  return cities;
}

}  // namespace

std::vector<PartResult> map_serially(int parts, const PartWork& work, const Deadline& deadline) {
  std::vector<PartResult> results(parts);
  for (int part = 0; part < parts; ++part) results[part] = work(part, deadline);
  return results;
}

EaxContext::EaxContext(const SearchInstance& instance, const Tour& tour, const SetUp& set_up,
                       const Deadline& deadline)
    : pool_(instance, find_pool(instance, set_up, deadline)),
      nearest_(find_alpha_graphs(tour, set_up, deadline)),
      greedy_(nearest_.narrow),
      plain_greedy_(pool_),
      typical_edge_(typical_edge(instance, tour)),
      places_(nearest_.wide, typical_edge_),
      legs_(legs_between_towns(instance, tour)) {}

EaxContext::AlphaGraphs EaxContext::find_alpha_graphs(const Tour& tour, const SetUp& set_up,
                                                      const Deadline& deadline) const {
  const SearchInstance& instance = pool_.instance();
  const int wide = std::min(merging_width, count(pool_.candidates(0)));
  const int narrow = std::min(founding_width, wide);
  const std::vector<std::vector<City>> regions = cities_by_region(instance, tour, set_up);
  // A region's result holds its cities' candidate lists, then the bits of their penalties.
  const auto ascend = [&](int region, const Deadline& until) {
    const std::vector<City> cities = with_margin(regions[region], pool_, tour);
    const AlphaNearness nearness(pool_, tour, cities, {set_up.ascent_steps}, until);
    PartResult words = nearness.neighbours(wide);
    words.resize(regions[region].size() * wide);
    for (const float penalty : std::span(nearness.penalties()).first(regions[region].size()))
      words.push_back(std::bit_cast<std::int32_t>(penalty));
    return words;
  };
  const std::vector<PartResult> results = set_up.parallel_map(count(regions), ascend, deadline);

  NeighbourLists wide_lists(instance.size() * wide);
  NeighbourLists narrow_lists(instance.size() * narrow);
  std::vector<float> penalties(instance.size());
  for (int region = 0; region < count(regions); ++region) {
    const std::vector<City>& cities = regions[region];
    for (Position at = 0; at < count(cities); ++at) {
      const auto list = results[region].begin() + at * wide;
      std::copy_n(list, wide, wide_lists.begin() + cities[at] * wide);
      std::copy_n(list, narrow, narrow_lists.begin() + cities[at] * narrow);
      penalties[cities[at]] = std::bit_cast<float>(results[region][count(cities) * wide + at]);
    }
  }
  const Penalties whole = integer_penalties(instance, tour, penalties);
  return {{instance, wide_lists, whole}, {instance, narrow_lists, whole}};
}

Tour EaxContext::make_founder(int turn, Random& random, const Deadline& deadline) const {
  const bool is_plain = turn % period_of_plain_tours == 1;
  Tour tour = (is_plain ? plain_greedy_ : greedy_)
                  .build(founding_noise, random, deadline,
                         turn % period_of_free_founders == 1 ? std::vector<Edge>() : legs_);
  thread_long_edges(pool_.instance(), tour, deadline);
  const auto descend = [&] {
    tour = descend_and_kick(is_plain ? pool_ : nearest_.narrow, std::move(tour), founding_depth, 0,
                            random, deadline);
  };
  descend();
  if (repair_tour(pool_.instance(), tour, brief_repair, random, deadline)) descend();
  return tour;
}

Solution EaxContext::polish(Solution tour, std::int64_t kicks, Random& random,
                            const Deadline& deadline) const {
  ChainedLk search(pool_, std::move(tour.tour), polishing_depth);
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  return {search.tour(), tour.length - search.gain()};
}

}  // namespace meguri::internal

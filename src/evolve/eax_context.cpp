#include "evolve/eax_context.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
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
constexpr int graph_width = 6;
// A few founders should be short, and many should differ. So the noise rises with their number.
constexpr double first_founding_noise = 0.2;
constexpr double last_founding_noise = 0.5;
constexpr double founders_until_last_noise = 16;
constexpr int founding_depth = 16;
// A plain founder is built without penalties, and brings edges that those would hide.
constexpr int first_plain_founder = 7;
constexpr int period_of_plain_founders = 4;
constexpr int period_of_free_founders = 4;
constexpr int polishing_depth = 10;

constexpr City fewest_cities_in_slice = 200;
// The ascent in a region also covers a margin, the cities within this many edges of the region, so
// that the penalties agree across its border.
constexpr int margin_in_edges = 3;
// In a smaller region the margin would be most of the work.
constexpr City fewest_cities_in_region = 2500;

/// A longer ascent is that of a longer search, which can find a use for more distant candidates.
int pool_width(int ascent_steps) { return std::clamp(8 + ascent_steps / 30, 9, 16); }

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
  const int width = pool_width(set_up.ascent_steps);
  const auto search = [&](int slice, const Deadline& until) {
    return quadrant_neighbours(instance, width, width / 4, {start_of(slice), start_of(slice + 1)},
                               until);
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
      guidance_(ascend(tour, set_up, deadline)),
      greedy_(guidance_.graph, guidance_.supported),
      typical_edge_(typical_edge(instance, tour)),
      places_(guidance_.graph, typical_edge_),
      legs_(legs_between_towns(instance, tour)) {}

EaxContext::Guidance EaxContext::ascend(const Tour& tour, const SetUp& set_up,
                                        const Deadline& deadline) const {
  const SearchInstance& instance = pool_.instance();
  const int width = std::min(graph_width, count(pool_.candidates(0)));
  const std::vector<std::vector<City>> regions = cities_by_region(instance, tour, set_up);
  const AscentOptions options{.steps = set_up.ascent_steps,
                              .adapts_steps = true,
                              .shifts_clumps = !instance.has_forbidden_edges()};
  // A region's result holds its cities' candidate lists, the bits of their penalties, and the ends
  // and support of each supported edge whose lower city it has.
  const auto ascend_in = [&](int region, const Deadline& until) {
    const std::vector<City> cities = with_margin(regions[region], pool_, tour);
    const AlphaNearness nearness(pool_, tour, cities, options, until);
    PartResult words = nearness.neighbours(width);
    words.resize(regions[region].size() * width);
    for (const float penalty : std::span(nearness.penalties()).first(regions[region].size()))
      words.push_back(std::bit_cast<std::int32_t>(penalty));
    std::vector<bool> is_own(instance.size());
    for (const City city : regions[region]) is_own[city] = true;
    for (const auto& [edge, support] : nearness.supported_edges()) {
      if (is_own[std::min(edge.a, edge.b)])
        words.insert(words.end(), {edge.a, edge.b, std::bit_cast<std::int32_t>(support)});
    }
    return words;
  };
  const std::vector<PartResult> results = set_up.parallel_map(count(regions), ascend_in, deadline);

  NeighbourLists lists(instance.size() * width);
  std::vector<float> penalties(instance.size());
  std::vector<SupportedEdge> supported;
  for (int region = 0; region < count(regions); ++region) {
    auto word = results[region].begin();
    for (const City city : regions[region]) {
      std::copy_n(word, width, lists.begin() + city * width);
      word += width;
    }
    for (const City city : regions[region]) penalties[city] = std::bit_cast<float>(*word++);
    for (; word != results[region].end(); word += 3)
      supported.push_back({{word[0], word[1]}, std::bit_cast<float>(word[2])});
  }
  return {{instance, lists, integer_penalties(instance, tour, penalties)}, std::move(supported)};
}

Tour EaxContext::make_founder(int turn, Random& random, const Deadline& deadline) const {
  const bool is_plain =
      turn >= first_plain_founder && (turn - first_plain_founder) % period_of_plain_founders == 0;
  const double noise = std::lerp(first_founding_noise, last_founding_noise,
                                 std::min(1.0, turn / founders_until_last_noise));
  if (is_plain && !plain_greedy_) plain_greedy_.emplace(pool_);
  Tour tour = (is_plain ? *plain_greedy_ : greedy_)
                  .build_with_search(
                      noise, turn % period_of_free_founders == 1 ? std::vector<Edge>() : legs_,
                      random, deadline);
  thread_long_edges(pool_.instance(), tour, deadline);
  const auto descend = [&] {
    tour = descend_and_kick(is_plain ? pool_ : graph(), tour, founding_depth, 0, random, deadline);
  };
  descend();
  if (repair_tour(pool_.instance(), tour, brief_repair, random, deadline)) descend();
  return tour;
}

Solution EaxContext::polish(Solution tour, std::int64_t kicks, Random& random,
                            const Deadline& deadline) const {
  ChainedLk search(graph(), tour.tour, polishing_depth);
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  tour.tour = search.tour();
  tour.length -= search.gain();
  return tour;
}

}  // namespace meguri::internal

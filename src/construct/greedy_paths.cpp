#include "construct/greedy_paths.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <utility>

#include "improve/chained_lk.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

constexpr int neighbours_of_end = 6;
constexpr double noise_between_ends = 3;      // As a multiple of the noise on candidate edges.
constexpr float discount_for_support = 0.4F;  // As a part of the edge's length.
constexpr City fewest_paths_for_search = 5;
constexpr int candidates_in_search_of_ends = 5;
constexpr int depth_of_search_of_ends = 16;
constexpr double noise_in_search_of_ends = 0.1;
constexpr double most_paths_per_city_without_leaps = 0.2;
constexpr double kicked_leap = 2;  // In shortest leaps.
constexpr int kicks_for_each_end = 3;

/// Finds the edges that leap between groups of points. Such an edge is far longer than the usual
/// spacing of all cities, and than the spacing at one of its ends. Only points have leaps, since
/// the ratio of two other costs may mean nothing.
class Leaps {
 public:
  explicit Leaps(const SearchGraph& graph) : graph_(graph) {
    constexpr City samples = 1000;
    constexpr double in_usual_spacings = 8;
    if (!graph.instance().has_points()) return;
    std::vector<double> spacings;
    for (City city = 0; city < graph.size(); city += divide_up(graph.size(), samples))
      spacings.push_back(spacing_at(city));
    const auto middle = spacings.begin() + count(spacings) / 2;
    std::ranges::nth_element(spacings, middle);
    shortest_ = in_usual_spacings * std::max(1.0, *middle);
  }

  bool would_leap(Edge edge, double length) const {
    constexpr double in_spacings_at_end = 2.5;
    return length > shortest_ &&
           length > in_spacings_at_end * std::min(spacing_at(edge.a), spacing_at(edge.b));
  }

 private:
  double spacing_at(City city) const {
    return static_cast<double>(graph_.instance().distance(city, graph_.candidates(city)[1].city));
  }

  const SearchGraph& graph_;
  double shortest_ = infinity;
};

/// The indices in ascending order of their keys, by a radix sort.
std::vector<std::int32_t> ascending(const std::vector<std::uint16_t>& keys) {
  constexpr int digits = 256;
  std::array<std::int32_t, digits> low{};
  std::array<std::int32_t, digits> high{};
  for (const std::uint16_t key : keys) {
    ++low[key % digits];
    ++high[key / digits];
  }
  std::exclusive_scan(low.begin(), low.end(), low.begin(), 0);
  std::exclusive_scan(high.begin(), high.end(), high.begin(), 0);
  std::vector<std::int32_t> by_low(keys.size());
  std::vector<std::int32_t> order(keys.size());
  for (std::int32_t index = 0; index < count(keys); ++index)
    by_low[low[keys[index] % digits]++] = index;
  for (const std::int32_t index : by_low) order[high[keys[index] / digits]++] = index;
  return order;
}

/// Maps a weight to a 16-bit key with the same sort order. Weights within about half a percent of
/// each other may share a key.
std::uint16_t key_of(float weight) {
  constexpr std::int32_t middle = 1 << 15;
  const auto magnitude =
      std::bit_cast<std::int32_t>(std::abs(weight) + 1) - std::bit_cast<std::int32_t>(1.0F);
  return static_cast<std::uint16_t>(middle + (weight < 0 ? -1 : 1) * (magnitude >> 15));
}

}  // namespace

GreedyPaths::GreedyPaths(const SearchGraph& graph) : graph_(graph) {
  for (const Edge& edge : graph.edges()) edges_.push_back(costed(edge));
}

GreedyPaths::GreedyPaths(const SearchGraph& graph, const std::vector<SupportedEdge>& edges)
    : graph_(graph) {
  edges_.reserve(edges.size());
  for (const auto& [edge, support] : edges) {
    edges_.push_back(costed(edge));
    edges_.back().cost -= discount_for_support * support * std::abs(edges_.back().length);
  }
}

Tour GreedyPaths::build(double noise, Random& random, const Deadline& deadline) const {
  if (graph_.size() < 4) return identity_tour(graph_.size());
  Paths paths = first_paths(edges_, noise, {}, random);
  return join_greedily(paths, noise, random, deadline);
}

Tour GreedyPaths::build_with_search(double noise, const std::vector<Edge>& legs, Random& random,
                                    const Deadline& deadline) const {
  if (graph_.size() < 4) return identity_tour(graph_.size());
  const Leaps leaps(graph_);
  std::vector<CostedEdge> steps;
  steps.reserve(edges_.size());
  std::ranges::copy_if(edges_, std::back_inserter(steps), [&](const CostedEdge& edge) {
    return !leaps.would_leap(edge.edge, edge.length / static_cast<double>(graph_.scale()));
  });
  Paths paths = first_paths(steps, noise, legs, random);
  // Between many tiny groups, the search would take too long.
  const bool are_few = paths.size() <= most_paths_per_city_without_leaps * graph_.size();
  if (!are_few && steps.size() < edges_.size()) take_cheapest(edges_, noise, random, paths);
  const auto is_kicked = [&](Edge edge) {
    const auto length = static_cast<double>(graph_.instance().distance(edge.a, edge.b));
    return are_few && leaps.would_leap(edge, length / kicked_leap);
  };
  return join(std::move(paths), noise, is_kicked, random, deadline);
}

Tour GreedyPaths::join(Paths paths, double noise, const EdgeTest& is_kicked, Random& random,
                       const Deadline& deadline) const {
  // Where all cities have the same few candidates, as around a hub, hardly any are joined. Then the
  // searches would nest without end.
  if (paths.size() >= fewest_paths_for_search && paths.size() <= graph_.size() / 3)
    join_by_search(paths, is_kicked, random, deadline);
  return join_greedily(paths, noise, random, deadline);
}

Paths GreedyPaths::first_paths(const std::vector<CostedEdge>& edges, double noise,
                               const std::vector<Edge>& legs, Random& random) const {
  Paths paths(graph_.size());
  for (const Edge& edge : graph_.instance().fixed_edges()) paths.join_if_ends(edge);
  for (const Edge& leg : legs) paths.join_if_ends(leg);
  take_cheapest(edges, noise, random, paths);
  return paths;
}

/// Solves the instance of the paths' ends, in which each path is a fixed edge. Does nothing if the
/// deadline has passed.
void GreedyPaths::join_by_search(Paths& paths, const EdgeTest& is_kicked, Random& random,
                                 const Deadline& deadline) const {
  const std::vector<City> ends = paths.ends();
  std::optional<SearchInstance> part = graph_.instance().select(ends, deadline);
  if (!part || deadline.poll_passed()) return;
  for (City index = 0; index < count(ends); ++index) {
    const auto far_end = std::ranges::lower_bound(ends, paths.far_end(ends[index]));
    if (*far_end > ends[index]) part->fix({index, static_cast<City>(far_end - ends.begin())});
  }
  const SearchGraph graph(*part,
                          quadrant_neighbours(*part, candidates_in_search_of_ends, 0, deadline));
  const auto is_kicked_in_part = [&](Edge edge) { return is_kicked({ends[edge.a], ends[edge.b]}); };
  const GreedyPaths nested(graph);
  ChainedLk search(
      graph,
      nested.join(nested.first_paths(nested.edges_, noise_in_search_of_ends, {}, random),
                  noise_in_search_of_ends, is_kicked_in_part, random, deadline),
      depth_of_search_of_ends);
  search.descend(deadline);
  Tour tour = search.tour();
  std::vector<City> targets;
  for (City from = tour.back(); const City to : tour) {
    if (!part->is_fixed(from, to) && is_kicked_in_part({from, to}))
      targets.insert(targets.end(), {from, to});
    from = to;
  }
  search.kick(kicks_for_each_end * std::ssize(targets), random, deadline, targets);
  tour = search.tour();
  for (City before = tour.back(); const City index : tour)
    paths.join_if_ends({ends[std::exchange(before, index)], ends[index]});
}

Tour GreedyPaths::join_greedily(Paths& paths, double noise, Random& random,
                                const Deadline& deadline) const {
  while (paths.size() > 1) {
    take_cheapest(edges_between_ends(paths, deadline), noise * noise_between_ends, random, paths);
  }
  return paths.close();
}

GreedyPaths::CostedEdge GreedyPaths::costed(Edge edge) const {
  return {edge, static_cast<float>(graph_.cost(edge.a, edge.b)),
          static_cast<float>(graph_.instance().distance(edge.a, edge.b) * graph_.scale())};
}

std::vector<GreedyPaths::CostedEdge> GreedyPaths::edges_between_ends(
    const Paths& paths, const Deadline& deadline) const {
  const std::vector<City> ends = paths.ends();
  const std::optional<SearchInstance> part = graph_.instance().select(ends, deadline);
  const NeighbourLists neighbours = part
                                        ? quadrant_neighbours(*part, neighbours_of_end, 0, deadline)
                                        : fallback_neighbours(count(ends), 2);
  const std::size_t width = neighbours.size() / ends.size();
  std::vector<CostedEdge> edges;
  edges.reserve(neighbours.size());
  for (std::size_t at = 0; at < neighbours.size(); ++at) {
    edges.push_back(costed({ends[at / width], ends[neighbours[at]]}));
  }
  return edges;
}

void GreedyPaths::take_cheapest(const std::vector<CostedEdge>& edges, double noise, Random& random,
                                Paths& paths) {
  std::vector<std::uint16_t> keys(edges.size());
  std::ranges::transform(edges, keys.begin(), [&](const CostedEdge& edge) {
    return key_of(edge.cost + static_cast<float>(noise * random.unit()) * edge.length);
  });
  for (const std::int32_t index : ascending(keys)) paths.join_if_ends(edges[index].edge);
}

SearchGraph greedy_graph(const SearchInstance& instance, const Deadline& deadline) {
  constexpr int candidates = 6;
  return {instance, quadrant_neighbours(instance, candidates, 0, deadline)};
}

Tour greedy_tour_on_candidates(const SearchInstance& instance, Random& random,
                               const Deadline& deadline) {
  const SearchGraph graph = greedy_graph(instance, deadline);
  const GreedyPaths greedy(graph);
  return instance.has_points() ? greedy.build_with_search(0, {}, random, deadline)
                               : greedy.build(0, random, deadline);
}

Tour greedy_lk_tour(const SearchInstance& instance, const GreedyLkOptions& options, Random& random,
                    const Deadline& deadline) {
  const SearchGraph graph(
      instance, quadrant_neighbours(instance, options.candidates, options.per_quadrant, deadline));
  return descend_and_kick(graph, GreedyPaths(graph).build(0, random, deadline), options.depth,
                          std::llround(options.kicks_per_city * instance.size()), random, deadline);
}

}  // namespace meguri::internal

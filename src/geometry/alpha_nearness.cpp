#include "geometry/alpha_nearness.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "geometry/clump_shifts.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

// A city's step size decays from `first_step` to `last_step` times the distance to its candidates.
constexpr double first_step = 0.14;
constexpr double last_step = 0.012;
constexpr double momentum = 0.4;
// The step also grows by this part if it goes the way of the last ones, and shrinks if it turns.
constexpr float adaptation = 0.12F;
constexpr float least_agreement = 0.05F;
constexpr float least_boost = 0.1F;
constexpr float most_boost = 5;
/// The final penalties are averaged over this fraction of the steps, the last ones.
constexpr double averaged_part = 0.1;
/// The same for the edges' support.
constexpr double supporting_part = 0.6;
constexpr float least_support = 0.15F;

// Most steps use only the edges that could soon enter the tree: those whose α is within some steps
// of their ends' penalties, plus a part of their length. A long ascent chooses them twice.
constexpr int steps_on_all_edges = 4;
constexpr int most_steps_for_one_choice = 40;
constexpr float reach_in_steps = 1.2F;
constexpr float reach_in_lengths = 0.2F;

constexpr Length penalty_resolution = 64;
constexpr float weight_of_fixed_edge = -1e30F;  // Forces the edge into every tree.

/// The factor by which lengths can be multiplied without overflow, or 0 if even adding penalties
/// could overflow.
Length penalty_scale(const SearchInstance& instance, const Tour& tour) {
  const Length longest =
      instance.has_points() ? tour_length(instance, tour) : instance.weight_bound();
  if (static_cast<double>(longest) * instance.size() < 1e15) return penalty_resolution;
  return static_cast<double>(longest) < 1e16 ? 1 : 0;
}

/// One city's state during the subgradient ascent.
struct AscentState {
  float step = 0;
  float decay = 1;
  float boost = 1;      // A factor on the step.
  float direction = 0;  // The city's degree minus 2, smoothed by `momentum`.
  float total = 0;      // The sum of the penalties to be averaged.

  /// The first step follows the mean distance to the candidates, so that a city at a cluster's rim
  /// can get a large penalty. The last step is capped by the median, so that it stays small.
  AscentState(std::span<const Candidate> candidates, const AscentOptions& options) {
    if (candidates.empty()) return;
    double mean = 0;
    for (const Candidate& candidate : candidates) mean += static_cast<double>(candidate.cost);
    mean = std::max(1.0, mean / count(candidates));
    const Candidate& middle = candidates[candidates.size() / 2];
    const double median = std::max(1.0, static_cast<double>(middle.cost));
    step = static_cast<float>(options.stride * first_step * mean);
    decay = static_cast<float>(
        std::pow(last_step * std::min(mean, 2 * median) / step, 1.0 / options.steps));
  }

  /// The boost is limited, since a city that the graph cannot give two edges never turns.
  void adapt(float excess) {
    const float agreement = excess * direction;
    const int trend = static_cast<int>(agreement > least_agreement) -
                      static_cast<int>(agreement < -least_agreement);
    boost = std::min(most_boost,
                     std::max(least_boost, boost * (1 + adaptation * static_cast<float>(trend))));
  }
};

}  // namespace

AlphaNearness::AlphaNearness(const SearchGraph& pool, const Tour& tour,
                             std::span<const City> cities, const AscentOptions& options,
                             const Deadline& deadline)
    : pool_(pool), cities_(cities), penalties_(cities.size()) {
  collect_edges(tour);
  supports_.resize(all_.edges.size());
  SpanningTrees trees(count(cities), all_.edges);
  if (options.steps > 0) ascend(trees, options, deadline);
  weigh(all_);
  measure_alphas(trees.find(weights_));
}

void AlphaNearness::collect_edges(const Tour& tour) {
  const std::size_t expected = cities_.size() * (pool_.candidates(0).size() * 2 / 3 + 1);
  all_.edges.reserve(expected);
  all_.lengths.reserve(expected);
  std::vector<City> index_of(pool_.size(), no_city);
  for (City index = 0; index < count(cities_); ++index) index_of[cities_[index]] = index;
  const auto add = [&](City a, City b, bool is_fixed) {
    all_.edges.push_back({index_of[a], index_of[b]});
    all_.lengths.push_back(is_fixed ? weight_of_fixed_edge : static_cast<float>(pool_.cost(a, b)));
  };
  for (const City city : cities_) {
    for (const auto& [cost, other] : pool_.candidates(city)) {
      if (index_of[other] != no_city && pool_.owns_edge(city, other))
        add(city, other, pool_.is_fixed(city, other));
    }
  }
  const auto is_inside = [&](City city) { return index_of[city] != no_city; };
  City last_inside = *std::find_if(tour.rbegin(), tour.rend(), is_inside);
  City previous = tour.back();
  for (const City city : tour) {
    if (is_inside(city)) {
      if (previous != last_inside) {
        add(last_inside, city, true);
      } else if (!pool_.is_candidate(previous, city) && !pool_.is_candidate(city, previous)) {
        add(previous, city, pool_.is_fixed(previous, city));
      }
      last_inside = city;
    }
    previous = city;
  }
}

void AlphaNearness::weigh(const Graph& graph) {
  weights_.resize(graph.edges.size());
  for (EdgeIndex edge = 0; edge < count(graph.edges); ++edge) {
    const auto [a, b] = graph.edges[edge];
    weights_[edge] = graph.lengths[edge] + penalties_[a] + penalties_[b];
  }
}

/// The tree's own edges have an α of 0, so the result is connected.
template <class StepOf>
AlphaNearness::Graph AlphaNearness::edges_within_reach(SpanningTrees& trees,
                                                       const StepOf& step_of) {
  weigh(all_);
  measure_alphas(trees.find(weights_));
  Graph near;
  for (EdgeIndex edge = 0; edge < count(all_.edges); ++edge) {
    const auto [a, b] = all_.edges[edge];
    const float length = all_.lengths[edge];
    if (alphas_[edge] >
        reach_in_steps * (step_of(a) + step_of(b)) + reach_in_lengths * std::max(0.0F, length))
      continue;
    near.edges.push_back({a, b});
    near.lengths.push_back(length);
    near.origins.push_back(edge);
  }
  return near;
}

void AlphaNearness::ascend(SpanningTrees& trees, const AscentOptions& options,
                           const Deadline& deadline) {
  const int steps = options.steps;
  const City cities = count(cities_);
  std::vector<AscentState> states;
  states.reserve(cities);
  for (const City city : cities_) {
    std::span<const Candidate> allowed = pool_.candidates(city);
    while (!allowed.empty() && allowed.back().cost == pool_.instance().forbidden_length())
      allowed = allowed.first(allowed.size() - 1);
    states.emplace_back(allowed, options);
  }
  const int averaged = std::max(1, static_cast<int>(averaged_part * steps));
  const auto kept = static_cast<float>(momentum);
  std::vector<float> excess(cities);
  Graph near;
  std::optional<SpanningTrees> near_trees;
  std::optional<ClumpShifts> clumps;
  const int supporting = std::max(1, static_cast<int>(supporting_part * steps));
  for (int left = steps; left > 0; --left) {
    if (deadline.poll_passed()) return;
    if (options.narrows && (left == steps - steps_on_all_edges ||
                            (steps > most_steps_for_one_choice && left == steps / 2))) {
      near = edges_within_reach(trees,
                                [&](City city) { return states[city].step * states[city].boost; });
      near_trees.emplace(cities, near.edges);
    }
    const Graph& graph = near_trees ? near : all_;
    weigh(graph);
    std::ranges::fill(excess, -2.0F);
    const std::span<const EdgeIndex> tree = (near_trees ? *near_trees : trees).find(weights_);
    for (const EdgeIndex edge : tree) {
      ++excess[graph.edges[edge].a];
      ++excess[graph.edges[edge].b];
    }
    for (const EdgeIndex edge : tree.first(left <= supporting ? tree.size() : 0))
      supports_[near_trees ? near.origins[edge] : edge] += 1 / static_cast<float>(supporting);
    if (options.shifts_clumps && !clumps) clumps.emplace(graph.edges, weights_, tree, steps);
    if (clumps) clumps->take_step(excess, penalties_);
    for (City city = 0; city < cities; ++city) {
      AscentState& state = states[city];
      if (options.adapts_steps) state.adapt(excess[city]);
      state.direction = (1 - kept) * excess[city] + kept * state.direction;
      penalties_[city] += state.step * state.boost * state.direction;
      state.step *= state.decay;
      if (left <= averaged) state.total += penalties_[city];
    }
  }
  for (City city = 0; city < cities; ++city) {
    penalties_[city] = states[city].total / static_cast<float>(averaged);
  }
}

/// An edge forced into the tree replaces the heaviest edge on the tree path between its ends, and α
/// is the difference of their weights. That heaviest edge is the one that first connects the two
/// ends when the tree's edges are added to a union-find forest from the lightest up.
void AlphaNearness::measure_alphas(std::span<const EdgeIndex> tree) {
  struct Node {
    City parent = no_city;
    City size = 1;
    EdgeIndex united_at = std::numeric_limits<EdgeIndex>::max();
  };
  std::vector<EdgeIndex> ascending(tree.begin(), tree.end());
  std::ranges::sort(ascending, {}, [&](EdgeIndex edge) { return weights_[edge]; });
  std::vector<Node> nodes(cities_.size());
  for (EdgeIndex step = 0; step < count(ascending); ++step) {
    auto [a, b] = all_.edges[ascending[step]];
    while (nodes[a].parent != no_city) a = nodes[a].parent;
    while (nodes[b].parent != no_city) b = nodes[b].parent;
    if (nodes[a].size < nodes[b].size) std::swap(a, b);
    nodes[a].size += nodes[b].size;
    nodes[b].parent = a;
    nodes[b].united_at = step;
  }

  alphas_.resize(all_.edges.size());
  for (EdgeIndex edge = 0; edge < count(all_.edges); ++edge) {
    auto [a, b] = all_.edges[edge];
    EdgeIndex heaviest = 0;
    while (a != b) {
      if (nodes[a].united_at > nodes[b].united_at) std::swap(a, b);
      heaviest = nodes[a].united_at;
      a = nodes[a].parent;
    }
    alphas_[edge] = weights_[edge] - weights_[ascending[heaviest]];
  }
}

NeighbourLists AlphaNearness::neighbours(int width) const {
  constexpr float tie_break = 1e-4F;    // Of edges with equal α, the shorter comes first.
  constexpr float last_resort = 1e31F;  // The key of an edge that a search cannot add.
  const SearchInstance& instance = pool_.instance();
  const std::size_t size = static_cast<std::size_t>(width) * cities_.size();
  NeighbourLists neighbours(size, no_city);
  std::vector<float> keys(size, std::numeric_limits<float>::infinity());
  const auto offer = [&](City index, City other, float key) {
    if (instance.is_fixed(cities_[index], other) || instance.fixed_links(other)[1] != no_city)
      key = last_resort;
    const std::size_t first = static_cast<std::size_t>(index) * static_cast<std::size_t>(width);
    std::size_t at = first + static_cast<std::size_t>(width) - 1;
    if (key >= keys[at]) return;
    for (; at > first && keys[at - 1] > key; --at) {
      keys[at] = keys[at - 1];
      neighbours[at] = neighbours[at - 1];
    }
    keys[at] = key;
    neighbours[at] = other;
  };
  for (EdgeIndex edge = 0; edge < count(all_.edges); ++edge) {
    const float key = alphas_[edge] + tie_break * all_.lengths[edge];
    offer(all_.edges[edge].a, cities_[all_.edges[edge].b], key);
    offer(all_.edges[edge].b, cities_[all_.edges[edge].a], key);
  }
  return neighbours;
}

std::vector<SupportedEdge> AlphaNearness::supported_edges() const {
  std::vector<SupportedEdge> edges;
  for (EdgeIndex edge = 0; edge < count(all_.edges); ++edge) {
    const auto [a, b] = all_.edges[edge];
    if (supports_[edge] >= least_support && all_.lengths[edge] > weight_of_fixed_edge)
      edges.push_back({{cities_[a], cities_[b]}, supports_[edge]});
  }
  return edges;
}

Penalties integer_penalties(const SearchInstance& instance, const Tour& tour,
                            std::span<const float> penalties) {
  Penalties whole{penalty_scale(instance, tour), {}};
  if (whole.scale == 0) return {};
  whole.of_city.reserve(penalties.size());
  for (const float penalty : penalties)
    whole.of_city.push_back(std::llround(penalty * static_cast<float>(whole.scale)));
  return whole;
}

}  // namespace meguri::internal

#include "core/alpha_nearness.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/tour.hpp"

namespace meguri::internal {
namespace {

// A city's step falls from the first to the last of these parts of its candidates' distance.
constexpr double first_step = 0.2;
constexpr double last_step = 0.01;
constexpr double momentum = 0.4;
constexpr double averaged_part = 0.1;  // The penalties are the mean of the last steps'.

constexpr Length penalty_resolution = 64;
constexpr float weight_of_fixed_edge = -1e30F;

/// What lengths can be multiplied by without overflow; 0 if there is no room even for penalties.
Length room_for_penalties(const Instance& instance, const Tour& tour) {
  Length longest = instance.has_points() ? tour_length(instance, tour) : 0;
  for (const Length weight : instance.weights()) longest = std::max(longest, std::abs(weight));
  if (static_cast<double>(longest) * instance.size() < 1e15) return penalty_resolution;
  return static_cast<double>(longest) < 1e16 ? 1 : 0;
}

/// A city's way through the ascent.
struct Climber {
  float step = 0;
  float decay = 1;
  float direction = 0;
  float total = 0;

  /// The mean distance lets a city at a cluster's rim go far; the median keeps its last steps fine.
  Climber(std::span<const Candidate> candidates, int steps) {
    double mean = 0;
    for (const Candidate& candidate : candidates) mean += static_cast<double>(candidate.cost);
    mean = std::max(1.0, mean / count(candidates));
    const Candidate& middle = candidates[candidates.size() / 2];
    const double median = std::max(1.0, static_cast<double>(middle.cost));
    step = static_cast<float>(first_step * mean);
    decay =
        static_cast<float>(std::pow(last_step * std::min(mean, 2 * median) / step, 1.0 / steps));
  }
};

}  // namespace

AlphaNearness::AlphaNearness(const SearchGraph& pool, const Tour& tour, int steps,
                             const Deadline& deadline)
    : pool_(pool), penalties_(pool.size()) {
  collect_edges(tour);
  SpanningTrees trees(pool.size(), edges_);
  if (const Length room = room_for_penalties(pool.instance(), tour); steps > 0 && room > 0) {
    scale_ = room;
    ascend(trees, steps, deadline);
  }
  weigh_edges();
  measure_alphas(trees.find(weights_));
}

void AlphaNearness::collect_edges(const Tour& tour) {
  edges_ = pool_.edges();
  City previous = tour.back();
  for (const City city : tour) {
    if (!pool_.is_candidate(previous, city) && !pool_.is_candidate(city, previous)) {
      edges_.push_back({previous, city});
    }
    previous = city;
  }
  lengths_.reserve(edges_.size());
  for (const auto& [a, b] : edges_) {
    lengths_.push_back(pool_.is_fixed(a, b) ? weight_of_fixed_edge
                                            : static_cast<float>(pool_.cost(a, b)));
  }
  weights_.resize(edges_.size());
}

void AlphaNearness::weigh_edges() {
  for (EdgeIndex edge = 0; edge < count(edges_); ++edge) {
    weights_[edge] = lengths_[edge] + penalties_[edges_[edge].a] + penalties_[edges_[edge].b];
  }
}

void AlphaNearness::ascend(SpanningTrees& trees, int steps, const Deadline& deadline) {
  const City cities = pool_.size();
  std::vector<Climber> climbers;
  climbers.reserve(cities);
  for (City city = 0; city < cities; ++city) climbers.emplace_back(pool_.candidates(city), steps);
  const int averaged = std::max(1, static_cast<int>(averaged_part * steps));
  const auto kept = static_cast<float>(momentum);
  std::vector<float> excess(cities);
  for (int left = steps; left > 0; --left) {
    if (deadline.passed()) return;
    weigh_edges();
    std::ranges::fill(excess, -2.0F);
    for (const EdgeIndex edge : trees.find(weights_)) {
      ++excess[edges_[edge].a];
      ++excess[edges_[edge].b];
    }
    for (City city = 0; city < cities; ++city) {
      Climber& climber = climbers[city];
      climber.direction = (1 - kept) * excess[city] + kept * climber.direction;
      penalties_[city] += climber.step * climber.direction;
      climber.step *= climber.decay;
      if (left <= averaged) climber.total += penalties_[city];
    }
  }
  for (City city = 0; city < cities; ++city) {
    penalties_[city] = climbers[city].total / static_cast<float>(averaged);
  }
}

/// An edge would replace the heaviest on the tree's path between its ends. That is the edge which
/// first connects them when the tree's edges are united from the lightest up.
void AlphaNearness::measure_alphas(std::span<const EdgeIndex> tree) {
  struct Node {
    City parent = no_city;
    City size = 1;
    EdgeIndex united_at = std::numeric_limits<EdgeIndex>::max();
  };
  std::vector<EdgeIndex> ascending(tree.begin(), tree.end());
  std::ranges::sort(ascending, {}, [&](EdgeIndex edge) { return weights_[edge]; });
  std::vector<Node> nodes(pool_.size());
  for (EdgeIndex rank = 0; rank < count(ascending); ++rank) {
    auto [a, b] = edges_[ascending[rank]];
    while (nodes[a].parent != no_city) a = nodes[a].parent;
    while (nodes[b].parent != no_city) b = nodes[b].parent;
    if (nodes[a].size < nodes[b].size) std::swap(a, b);
    nodes[a].size += nodes[b].size;
    nodes[b].parent = a;
    nodes[b].united_at = rank;
  }

  alphas_.resize(edges_.size());
  for (EdgeIndex edge = 0; edge < count(edges_); ++edge) {
    auto [a, b] = edges_[edge];
    EdgeIndex heaviest = 0;
    while (a != b) {
      if (nodes[a].united_at > nodes[b].united_at) std::swap(a, b);
      heaviest = nodes[a].united_at;
      a = nodes[a].parent;
    }
    alphas_[edge] = weights_[edge] - weights_[ascending[heaviest]];
  }
}

SearchGraph AlphaNearness::graph(int width) const {
  constexpr float tie_break = 1e-4F;
  constexpr float last_resort = 1e31F;
  const Instance& instance = pool_.instance();
  width = std::min(width, count(pool_.candidates(0)));
  const auto size = static_cast<std::size_t>(width) * static_cast<std::size_t>(instance.size());
  NeighbourLists neighbours(size);
  std::vector<float> keys(size, std::numeric_limits<float>::infinity());
  const auto offer = [&](City city, City other, float key) {
    if (instance.is_fixed(city, other) || instance.fixed_links(other)[1] != no_city)
      key = last_resort;
    const std::size_t first = static_cast<std::size_t>(city) * static_cast<std::size_t>(width);
    std::size_t at = first + static_cast<std::size_t>(width) - 1;
    if (key >= keys[at]) return;
    for (; at > first && keys[at - 1] > key; --at) {
      keys[at] = keys[at - 1];
      neighbours[at] = neighbours[at - 1];
    }
    keys[at] = key;
    neighbours[at] = other;
  };
  for (EdgeIndex edge = 0; edge < count(edges_); ++edge) {
    const float key = alphas_[edge] + tie_break * lengths_[edge];
    offer(edges_[edge].a, edges_[edge].b, key);
    offer(edges_[edge].b, edges_[edge].a, key);
  }

  Penalties penalties{scale_, {}};
  penalties.of_city.reserve(penalties_.size());
  for (const float penalty : penalties_) {
    penalties.of_city.push_back(std::llround(penalty * static_cast<float>(scale_)));
  }
  return {instance, neighbours, std::move(penalties)};
}

}  // namespace meguri::internal

#include "bound/penalty_steps.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace meguri::internal {

PenaltySteps::PenaltySteps(const BoundGraph& graph, std::vector<double> penalties,
                           std::vector<float> spacings)
    : graph_(graph),
      penalties_(std::move(penalties)),
      spacings_(std::move(spacings)),
      directions_(graph.size()) {
  // A node whose edges tie has no spacing of its own.
  const double mean = std::accumulate(spacings_.begin(), spacings_.end(), 0.0) / graph.size();
  const auto for_ties = static_cast<float>(std::max(1.0, 0.3 * mean));
  for (float& spacing : spacings_) spacing = spacing > 0 ? spacing : for_ties;
}

void PenaltySteps::renew_clumps(std::span<const WeightedEdge> tree, double size) {
  clumps_ = Clumps(graph_, tree, spacings_, std::sqrt(size));
}

void PenaltySteps::step(std::span<const int> excess_degrees, double size) {
  constexpr float momentum = 0.7F;
  constexpr float steepest = 3;
  constexpr float above_denormals = 1e-20F;  // Which are slow.
  for (City node = 0; node < count(penalties_); ++node) {
    const auto excess = static_cast<float>(excess_degrees[node]);
    directions_[node] = momentum * directions_[node] + (1 - momentum) * excess + above_denormals;
    penalties_[node] += size * spacings_[node] * std::min(directions_[node], steepest);
  }
  clumps_.move(directions_, size, penalties_);
}

void PenaltySteps::shift(std::span<const double> changes) {
  std::ranges::transform(penalties_, changes, penalties_.begin(), std::plus());
}

std::vector<Weight> PenaltySteps::reach(double size) const {
  std::vector<double> reach;
  reach.reserve(spacings_.size());
  const double part = 0.1 + 3 * size;
  for (const float spacing : spacings_) reach.push_back(spacing * part);
  return to_weights(graph_, reach);
}

/// Between points, the spacing is the mean length of those edges. A table's lengths may all be
/// shifted by any amount, so there only their differences count.
std::vector<float> spacings_of(const BoundGraph& graph, std::span<const double> penalties,
                               Slice nodes, std::span<const Edge> lightest) {
  constexpr double length_per_difference = 3;  // As between points.
  const bool has_points = graph.instance().has_points();
  const auto weight = [&](Edge edge) {
    return static_cast<double>(graph.length(edge.a, edge.b)) + penalties[edge.a] +
           penalties[edge.b];
  };
  std::vector<float> spacings(nodes.size());
  for (auto edge = lightest.begin(); edge != lightest.end();) {
    const City node = edge->a;
    const double base = has_points ? 0 : weight(*edge);
    double sum = 0;
    int edges = 0;
    for (; edge != lightest.end() && edge->a == node; ++edge, ++edges) sum += weight(*edge) - base;
    spacings[node - nodes.first] =
        static_cast<float>(sum / edges * (has_points ? 1 : length_per_difference));
  }
  return spacings;
}

std::vector<Weight> to_weights(const BoundGraph& graph, std::span<const double> lengths) {
  constexpr auto limit = static_cast<double>(largest_penalty);
  const auto scale = static_cast<double>(graph.scale());
  std::vector<Weight> weights;
  weights.reserve(lengths.size());
  for (const double length : lengths)
    weights.push_back(static_cast<Weight>(std::clamp(length * scale, -limit, limit)));
  return weights;
}

}  // namespace meguri::internal

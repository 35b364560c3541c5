#include "model/problem/no_edge.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>
#include <utility>
#include <vector>

#include "meguri/error.hpp"
#include "model/limits.hpp"

namespace meguri::internal {
namespace {

/// Whether two cities cost about the same to all others, as stops at one address do.
bool cost_alike(const CostMatrix& matrix, City a, City b) {
  double difference = 0;
  double total = 0;
  for (City to = 0; to < matrix.size; ++to) {
    const double from_a = matrix.at(a, to);
    const double from_b = matrix.at(b, to);
    if (to == a || to == b || from_a == infinity || from_b == infinity) continue;
    difference += std::abs(from_a - from_b);
    total += std::abs(from_a) + std::abs(from_b);
  }
  return 20 * difference <= total;
}

/// Whether a city is free to reach or free to leave, as the dummy that turns a cycle into a path.
bool is_dummy(const CostMatrix& matrix, City city) {
  const auto others = std::views::iota(City{0}, matrix.size);
  return std::ranges::all_of(others,
                             [&](City to) { return to == city || matrix.at(city, to) == 0; }) ||
         std::ranges::all_of(others,
                             [&](City from) { return from == city || matrix.at(from, city) == 0; });
}

/// Whether over a twentieth of the costs are 0 for no plain reason. It samples rows and zeros.
bool has_stray_zeros(const CostMatrix& matrix) {
  constexpr City samples = 32;
  double strays = 0;
  double cells = 0;
  for (City from = 0; from < matrix.size; from += 1 + matrix.size / samples) {
    cells += matrix.size - 1;
    if (is_dummy(matrix, from)) continue;
    std::vector<City> zeros;
    for (City to = 0; to < matrix.size; ++to) {
      if (to != from && matrix.at(from, to) == 0) zeros.push_back(to);
    }
    const City step = 1 + count(zeros) / samples;
    for (City at = 0; at < count(zeros); at += step) {
      if (!is_dummy(matrix, zeros[at]) && !cost_alike(matrix, from, zeros[at])) strays += step;
    }
  }
  return strays > 1 && 20 * strays > cells;
}

RealInstance costs_without(const Problem& problem, double no_edge) {
  const SearchInstance& instance = problem.instance;
  const auto for_each_cost = [&](const auto& keep) {
    for (City from = 0; from < instance.size(); ++from) {
      instance.for_each_edge(from, [&](City to, Length /*length*/) {
        const auto cost = static_cast<double>(problem.units.distance(instance, from, to));
        keep(from, to, instance.is_fixed(from, to) ? cost : unless_marked(cost, no_edge));
      });
    }
  };
  if (instance.is_sparse()) {
    CostGraph graph{
        instance.size(), {}, instance.is_directed() ? Direction::directed : Direction::symmetric};
    for_each_cost([&](City from, City to, double cost) {
      graph.edges.push_back({from, to, cost});
    });
    return cost_instance(std::move(graph));
  }
  if (instance.size() > max_matrix_cities) {
    throw InputError(message("with {}, a matrix may have at most {} cities", Option::no_edge,
                             max_matrix_cities));
  }
  CostMatrix matrix = CostMatrix::filled(instance.size(), infinity);
  for_each_cost([&](City from, City to, double cost) { matrix.at(from, to) = cost; });
  return cost_instance(std::move(matrix));
}

}  // namespace

double unless_marked(double cost, std::optional<double> no_edge) {
  if (!no_edge) return cost;
  const bool fits_float = std::abs(*no_edge) >= std::numeric_limits<float>::min() &&
                          std::abs(*no_edge) <= std::numeric_limits<float>::max();
  return cost == *no_edge || (fits_float && cost == static_cast<float>(*no_edge)) ? infinity : cost;
}

void forbid_edges(Problem& problem, double no_edge) {
  if (problem.instance.has_points()) {
    throw InputError(
        message("{} is for a matrix or an edge list, but these are points", Option::no_edge));
  }
  if (problem.reading.is_via_paths)
    throw InputError("these are shortest paths; mark the missing edges when the paths are made");
  const std::vector<Edge> fixed = problem.instance.fixed_edges();
  RealInstance costs = costs_without(problem, no_edge);
  problem.instance = std::move(costs.instance);
  problem.units = std::move(costs.units);
  for (const Edge& edge : fixed) problem.instance.fix(edge);
  std::erase_if(problem.notes, [](const Message& note) { return note.mentions(Option::no_edge); });
}

std::optional<Message> NegativeCosts::note() const {
  if (!has_minus_one_ || has_other_) return std::nullopt;
  return message("some costs are -1, and a tour seeks those edges; if -1 means no edge, add {}",
                 mention(Option::no_edge, -1));
}

std::optional<Message> doubt_about_marks(const CostMatrix& matrix) {
  NegativeCosts negatives;
  for (City from = 0; from < matrix.size; ++from) {
    for (City to = 0; to < matrix.size; ++to) {
      if (to != from) negatives.see(matrix.at(from, to));
    }
  }
  if (std::optional<Message> note = negatives.note()) return note;
  if (!has_stray_zeros(matrix)) return std::nullopt;
  return message("many costs are 0, and those edges are free; if 0 means no edge, add {}",
                 mention(Option::no_edge, 0));
}

std::optional<Message> doubt_about_marks(const CostGraph& graph) {
  NegativeCosts negatives;
  for (const auto& [from, to, cost] : graph.edges) {
    if (from != to) negatives.see(cost);
  }
  return negatives.note();
}

}  // namespace meguri::internal

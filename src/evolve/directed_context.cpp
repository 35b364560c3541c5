#include "evolve/directed_context.hpp"

#include <algorithm>
#include <utility>

#include "construct/blocks.hpp"
#include "directed/directed_search.hpp"
#include "directed/dive.hpp"
#include "directed/improve.hpp"
#include "directed/patching.hpp"
#include "support/statistics.hpp"

namespace meguri::internal {
namespace {

// In typical costs.
constexpr double greedy_noise = 0.1;
constexpr double patching_noise = 0.3;

constexpr int most_cycles_for_dives = 30;
constexpr int period_of_greedy_tours = 4;
constexpr int period_of_free_tours = 4;

double typical_cost_of(const ArcGraph& graph) {
  std::vector<double> gaps;
  for (City city = 0; city < graph.size(); ++city) {
    const std::span<const Candidate> candidates = graph.candidates(city);
    if (candidates.empty()) continue;
    const Length gap = candidates[std::min(2, count(candidates) - 1)].cost - candidates[0].cost;
    if (gap > 0) gaps.push_back(static_cast<double>(gap));
  }
  return capped_mean(std::move(gaps));
}

std::optional<Length> excess_for_dives(const Assignment& assignment, Length tour) {
  if (!assignment.is_bound || std::ranges::count(assignment.successors, no_city) > 0 ||
      count_cycles(assignment.successors).cycles > most_cycles_for_dives)
    return std::nullopt;
  return tour - assignment.prices.sum();
}

std::vector<Edge> edges_of(const ArcLists& arcs) {
  std::vector<Edge> edges;
  for (const Arc& arc : arcs.all()) edges.push_back({arc.from, arc.to});
  return edges;
}

}  // namespace

DirectedContext::DirectedContext(const SearchInstance& instance, const ArcSurvey& survey,
                                 const Tour& tour)
    : graph_(instance, survey),
      typical_cost_(typical_cost_of(graph_)),
      places_(instance, edges_of(survey.candidates), infinity),
      excess_(excess_for_dives(survey.assignment, tour_length(instance, tour))),
      legs_(legs_between_towns(instance, tour)) {}

Tour DirectedContext::make_founder(int turn, Random& random, const Deadline& deadline) const {
  const std::vector<City> successors =
      excess_ && turn % period_of_greedy_tours != 1
          ? dive(graph_, *excess_, random, deadline)
          : greedy_successors(graph_, greedy_noise * typical_cost_, random,
                              turn % period_of_free_tours == 1 ? std::vector<Edge>() : legs_);
  return build_directed(graph_, successors, patching_noise * typical_cost_, random, deadline);
}

Solution DirectedContext::polish(Solution tour, std::int64_t kicks, Random& random,
                                 const Deadline& deadline) const {
  DirectedSearch search(graph_, std::move(tour.tour));
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  return {search.tour(), search.length()};
}

}  // namespace meguri::internal

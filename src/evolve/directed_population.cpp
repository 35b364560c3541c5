#include "evolve/directed_population.hpp"

#include <algorithm>
#include <utility>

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
constexpr double unit_of_prices = 2;

constexpr int most_cycles_for_dives = 30;
constexpr int period_of_greedy_tours = 4;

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
    : graph(instance, survey),
      typical_cost(typical_cost_of(graph)),
      places(instance, edges_of(survey.candidates), infinity),
      excess(excess_for_dives(survey.assignment, tour_length(instance, tour))) {}

DirectedPopulation::DirectedPopulation(std::shared_ptr<const DirectedContext> context,
                                       int most_tours)
    : context_(std::move(context)),
      graph_(context_->graph),
      census_(context_->places, most_tours),
      assembly_(graph_, census_) {}

Solution DirectedPopulation::best() const {
  return solution_of(*std::ranges::min_element(members_, {}, &CostedTour::cost));
}

Tour DirectedPopulation::make_founder(int turn, Random& random, const Deadline& deadline) const {
  const std::optional<Length>& excess = context_->excess;
  const std::vector<City> successors =
      excess && turn % period_of_greedy_tours != 1
          ? dive(graph_, *excess, random, deadline)
          : greedy_successors(graph_, greedy_noise * context_->typical_cost, random);
  return build_directed(graph_, successors, patching_noise * context_->typical_cost, random,
                        deadline);
}

Solution DirectedPopulation::release() {
  Solution solution = solution_of(members_.back());
  members_.pop_back();
  return solution;
}

void DirectedPopulation::admit(Solution solution) {
  members_.emplace_back(graph_, std::move(solution.tour));
}

int DirectedPopulation::breed(double price, Random& random, const Deadline& deadline) {
  random.shuffle(members_);
  int replaced = 0;
  for (int index = 0; index < size() && !deadline.poll_passed(); ++index) {
    replaced += assembly_.cross(members_[index], members_[(index + 1) % size()],
                                price * unit_of_prices * context_->typical_cost, random);
  }
  return replaced;
}

Solution DirectedPopulation::harvest(Solution tour, Random& random, const Deadline& deadline) {
  CostedTour champion(graph_, std::move(tour.tour));
  for (int index = 0; index < size() && !deadline.poll_passed(); ++index)
    assembly_.take_best_of(champion, members_[index], random);
  return solution_of(champion);
}

Solution DirectedPopulation::merge(Solution tour, Solution donor, Random& random,
                                   const Deadline& /*deadline*/) {
  CostedTour champion(graph_, std::move(tour.tour));
  assembly_.take_best_of(champion, CostedTour(graph_, std::move(donor.tour)), random);
  return solution_of(champion);
}

Solution DirectedPopulation::polish(Solution tour, std::int64_t kicks, Random& random,
                                    const Deadline& deadline) const {
  DirectedSearch search(graph_, std::move(tour.tour));
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  return {search.tour(), search.length()};
}

}  // namespace meguri::internal

#include "directed/arc_graph.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "directed/arc_ascent.hpp"
#include "directed/cheapest_arcs.hpp"
#include "directed/near_arcs.hpp"
#include "directed/patching.hpp"

namespace meguri::internal {
namespace {

// A width is a number of arcs that leave a city, and of those that enter it.
constexpr int quick_width = 6;
constexpr int tight_width = 8;
constexpr int pool_width = 11;
constexpr double time_for_assignment = 0.4;
constexpr double time_for_ascent = 0.25;

/// Small whole lengths would leave no room for the ascent's fine steps.
Prices zero_prices(const SearchInstance& instance) {
  constexpr Length resolution = 64;
  const Length room = SearchInstance::longest_allowed_edge(2 * instance.size()) / 4;
  return {std::vector<Length>(instance.size()), std::vector<Length>(instance.size()),
          instance.allowed_bound() < room / resolution ? resolution : 1};
}

/// Sets each entering price to the city's shortest arc in. Otherwise, if the lengths include the
/// time spent at each city, all would choose the same few successors.
void charge_for_entering(const SearchInstance& instance, Prices& prices, const Deadline& deadline) {
  constexpr City rows_between_polls = 256;
  std::vector<Length> least(instance.size(), instance.allowed_bound());
  for (City from = 0; from < instance.size(); ++from) {
    if ((from + 1) % rows_between_polls == 0 && deadline.poll_passed()) return;
    instance.for_each_edge(from, [into = least.data()](City to, Length length) {
      into[to] = std::min(into[to], length);
    });
  }
  for (City to = 0; to < instance.size(); ++to) prices.entering[to] = least[to] * prices.scale;
}

std::vector<Arc> cheapest_arcs(const SearchInstance& instance, Prices& prices, int width,
                               const Deadline& deadline) {
  NearArcs near = near_arcs(instance, width, &prices, deadline);
  near.leaving.insert(near.leaving.end(), near.entering.begin(), near.entering.end());
  return std::move(near.leaving);
}

void add_candidates(const SearchInstance& instance, std::vector<Arc> arcs, ArcSurvey& survey) {
  for (City from = 0; const City to : survey.assignment.successors) {
    if (to != no_city) arcs.push_back({from, to, instance.distance(from, to)});
    ++from;
  }
  survey.candidates = ArcLists(instance.size(), arcs);
}

}  // namespace

ArcGraph::ArcGraph(const SearchInstance& instance, const ArcSurvey& survey)
    : instance_(instance),
      survey_(survey),
      sum_of_prices_(survey.prices.sum()),
      is_hub_(hubs_of(survey.candidates.all(), instance.size())) {
  const ArcLists& arcs = survey.candidates;
  candidates_.reserve(arcs.size());
  for (City from = 0; from < size(); ++from) {
    for (const Length* length = arcs.lengths(from).data(); const City to : arcs.heads(from))
      candidates_.push_back({survey.prices.reduced_cost({from, to, *length++}), to});
    std::ranges::sort(candidates_.begin() + arcs.first(from), candidates_.end(), {},
                      [from](const Candidate& candidate) {
                        return std::pair(candidate.cost, lot_of(from, candidate.city));
                      });
  }
}

ArcSurvey quick_survey(const SearchInstance& instance, const Deadline& deadline) {
  ArcSurvey survey{{std::vector<City>(instance.size(), no_city), {}}, zero_prices(instance), {}};
  charge_for_entering(instance, survey.prices, deadline);
  add_candidates(instance, cheapest_arcs(instance, survey.prices, quick_width, deadline), survey);
  return survey;
}

bool has_neighbourhoods(const ArcGraph& graph) {
  City closed = 0;
  for (City city = 0; city < graph.size(); ++city) {
    const auto near = graph.candidates(city);
    const auto nearest = std::ranges::find_if(
        near, [&](const Candidate& other) { return !graph.is_hub(other.city); });
    if (nearest == near.end()) continue;
    const auto is_near = [&](const Candidate& next) {
      return !graph.is_hub(next.city) &&
             (next.city == city || graph.survey().candidates.find(city, next.city));
    };
    const auto onward = graph.candidates(nearest->city);
    closed +=
        std::ranges::any_of(onward.first(std::min(quick_width, count(onward))), is_near) ? 1 : 0;
  }
  return closed > graph.size() / 2;
}

ArcSurvey survey_by_ascent(const SearchInstance& instance, Assignment assignment, const Tour& tour,
                           AscentPlan plan, const Deadline& deadline) {
  ArcSurvey survey{std::move(assignment), zero_prices(instance), {}};
  survey.assignment.successors.resize(instance.size(), no_city);
  if (plan.start == FirstPrices::shortest_arcs)
    charge_for_entering(instance, survey.prices, deadline);
  for (City to = 0; plan.start == FirstPrices::assignment && to < instance.size(); ++to)
    survey.prices.entering[to] = survey.assignment.prices.entering[to] * survey.prices.scale;
  const std::vector<Arc> pool = cheapest_arcs(instance, survey.prices, pool_width, deadline);
  add_candidates(instance, pool, survey);
  if (deadline.poll_passed()) return survey;

  const ArcGraph graph(instance, survey);
  Random random(0);
  ArcAscent ascent = ascend_on_arcs(
      graph,
      tour.empty() ? patched_tour(graph, survey.assignment.successors, 0, random, deadline) : tour,
      plan.steps, deadline.part(time_for_ascent));
  survey.prices = std::move(ascent.prices);
  std::ranges::copy(bridging_arcs(instance, survey.prices, pool, deadline),
                    std::back_inserter(ascent.nearest));
  if (plan.is_wide) {
    std::ranges::copy(cheapest_arcs(instance, survey.prices, pool_width, deadline),
                      std::back_inserter(ascent.nearest));
  }
  add_candidates(instance, std::move(ascent.nearest), survey);
  return survey;
}

ArcSurvey survey_arcs(const SearchInstance& instance, const Deadline& deadline) {
  ArcSurvey survey{solve_assignment(instance, deadline.part(time_for_assignment)), {}, {}};
  if (!is_tight(survey.assignment))
    return survey_by_ascent(instance, std::move(survey.assignment), {}, {}, deadline);
  survey.prices = survey.assignment.prices;
  add_candidates(instance, cheapest_arcs(instance, survey.prices, tight_width, deadline), survey);
  return survey;
}

}  // namespace meguri::internal

#include "model/problem/goal.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "meguri/error.hpp"
#include "model/message.hpp"
#include "model/problem/cost_unit.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The last city of the chain of fixed edges that begins at `end`, and the number of its cities.
std::pair<City, City> fixed_chain(const SearchInstance& instance, City end) {
  City cities = 1;
  for (City previous = no_city, next = no_city;
       (next = other_link(instance.fixed_links(end), previous)) != no_city; ++cities) {
    previous = std::exchange(end, next);
  }
  return {end, cities};
}

void check_path(const Problem& problem, const Goal& goal) {
  const SearchInstance& instance = problem.instance;
  if (goal.start && goal.start == goal.end && instance.size() > 1) {
    throw InputError(
        message("a path cannot begin and end at one city; leave out {} for a cycle", Option::open));
  }
  if (count(instance.fixed_edges()) == instance.size())
    throw InputError("the fixed edges close a cycle, so there is no open path");
  for (const std::optional<City>& end : {goal.start, goal.end}) {
    if (!end || has_link(instance.fixed_links(*end), no_city)) continue;
    throw InputError(fmt::format("city {} has two fixed edges, so no path can end there",
                                 quoted_text(problem.label(*end))));
  }
  if (!goal.start || !goal.end) return;
  if (const auto [last, cities] = fixed_chain(instance, *goal.start);
      last == goal.end && cities < instance.size()) {
    throw InputError(
        "fixed edges lead from the start to the end without the other cities; choose other ends");
  }
}

void check_salesmen(const Problem& problem, const Goal& goal) {
  if (goal.salesmen >= problem.instance.size()) {
    throw InputError(
        message("there are more salesmen ({}) than cities besides the depot ({}), and each "
                "must visit one; lower {}",
                goal.salesmen, problem.instance.size() - 1, Option::salesmen));
  }
  if (goal.is_open)
    throw InputError(
        message("several salesmen return to their depot, so {} goes with neither {} nor {}",
                Option::salesmen, Option::open, Option::end));
  if (problem.instance.has_fixed_edges())
    throw InputError(
        "fixed edges cannot be kept with several salesmen; remove the FIXED_EDGES_SECTION");
}

}  // namespace

Goal validated_goal(const Problem& problem, Goal goal) {
  for (const std::optional<City>& city : {goal.start, goal.end}) {
    if (city && (*city < 0 || *city >= problem.instance.size()))
      throw InputError(fmt::format("the instance has no city of index {}", *city));
  }
  if (goal.salesmen < 1) throw InputError("there must be at least one salesman");
  if (!(goal.total_weight >= 0 && goal.total_weight <= 1))
    throw InputError("the weight of the total must be from 0 to 1");
  if (goal.departure) check_departure(problem, *goal.departure);
  goal.is_open = is_path(goal);
  if (!goal.is_open) goal.end.reset();
  if (!problem.fixed_arcs.empty() && (goal.is_open || goal.salesmen > 1)) {
    throw InputError(
        "the fixed edges of an ATSP can be kept only in one closed tour; remove the "
        "FIXED_EDGES_SECTION");
  }
  if (goal.salesmen > 1) {
    check_salesmen(problem, goal);
    if (!goal.start) goal.start = problem.depot.value_or(0);
  }
  if (goal.is_open) check_path(problem, goal);
  return goal;
}

}  // namespace meguri::internal

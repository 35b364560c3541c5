#include "cli/dry_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "construct/exact_tour.hpp"
#include "model/problem/itinerary.hpp"
#include "model/problem/obstacles.hpp"
#include "solve/bounding.hpp"
#include "solve/forecast.hpp"
#include "solve/method.hpp"
#include "solve/rounds/quick_opening.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::string format_budget(const Budget& budget) {
  if (budget.rounds) return fmt::format("for {}", counted(*budget.rounds, "round", "rounds"));
  if (budget.time_limit == infinity) return "until it ends";
  return fmt::format("for {}{:g} s", budget.ends_on_stall ? "at most " : "", budget.time_limit);
}

std::string_view name_of(const RoundPlan& round) {
  if (round.search == Search::descent) return "descent";
  if (round.search == Search::kicks) return "kicks";
  return round.seam_part > 0 ? "seams" : "eax";
}

std::string format_first_tour(const SearchInstance& instance, const Workload& work,
                              const ConstructionPlan& khat, bool is_quick) {
  if (instance.is_directed()) return "First tour: an assignment, patched on the master.\n";
  if (!instance.has_points()) return "First tour: greedy, on the master.\n";
  if (is_quick) {
    return fmt::format("First tour: along a curve, and then greedy on {}.\n",
                       counted(pieces_to_rebuild(work), "piece", "pieces"));
  }
  return fmt::format("First tour: khat, with {} on the master and {} on the slaves.\n",
                     counted(std::min(khat.clusters, work.cities), "cluster", "clusters"),
                     counted(khat.shares, "share", "shares"));
}

std::string format_rounds(const Forecast& plan, City cities) {
  const auto or_dash = [](int number) { return number > 0 ? std::to_string(number) : "-"; };
  std::string text = "\nround      seconds  pieces  cities each  islands each  tours each\n";
  for (const RoundPlan& round : plan.rounds) {
    const double searched = cities * (round.seam_part > 0 ? round.seam_part : 1);
    const int group = round.islands / round.pieces;
    text += fmt::format("{:8} {:>9} {:7} {:12.0f} {:>13} {:>11}\n", name_of(round),
                        round.duration < infinity ? fmt::format("{:.2f}", round.duration) : "-",
                        round.pieces, searched / round.pieces, or_dash(group),
                        or_dash(group * round.expected_tours));
  }
  return text;
}

}  // namespace

std::string format_dry_run(const meguri::Instance& instance, const Options& options, int ranks) {
  const Problem& problem = instance.problem();
  const Goal goal = validated_goal(problem, options.goal);
  require_no_obstacle(problem, goal);
  const Method method(options.method, options.parameters);
  method.require_fit(problem.instance, goal);
  Budget budget{options.time_limit.value_or(infinity), options.rounds};
  method.pick_time_if_unlimited(budget, instance.size(), 0);
  const Workload work{.cities = instance.size(),
                      .slaves = options.slaves.value_or(ranks),
                      .is_directed = problem.instance.is_directed()};
  std::string text = fmt::format("Plan for {}, {}: {} on {} {}.\n\n", instance.name(),
                                 counted(work.cities, "city", "cities"), method.name(),
                                 counted(work.slaves, "rank", "ranks"), format_budget(budget));

  if (options.bound || options.gap) {
    require_boundable(goal);
    text += fmt::format("The lower bound takes up to {:g}% of the time, and its own memory.\n",
                        100 * bound_part_of_time);
    budget.time_limit *= 1 - bound_part_of_time;
  }

  Forecast plan;
  if (method.name() != "auto" || goal.salesmen > 1) {
    text +=
        "Only auto for one salesman plans its rounds ahead. The memory below is that of the\n"
        "instance, and the search adds its own.\n";
  } else if (work.cities <= most_cities_for_exact_tour) {
    text += "The master finds the shortest tour exactly.\n";
  } else {
    const bool is_quick =
        !budget.rounds && opens_quickly(problem.instance, plan_opening(work, budget.time_limit));
    plan = forecast(work, budget, is_quick);
    text += format_first_tour(problem.instance, work, plan.construction, is_quick);
    text += format_rounds(plan, work.cities);
    if (budget.ends_on_stall && first_round_until_stall(work)) {
      text +=
          "\nWithout a limit, so few cities get short rounds instead, until those gain nothing.\n";
    } else if (!budget.rounds) {
      text += "\nA run measures its own pace, and fits the rounds to that.\n";
    }
  }
  const auto [master, slave] =
      memory_for(work, plan, distance_bytes(problem.instance), !options.checkpoint.empty());
  constexpr double mebibyte = 1 << 20;
  text += fmt::format("\nMemory: about {:.0f} MiB on the master", master / mebibyte);
  if (work.slaves > 1) text += fmt::format(", and {:.0f} MiB on each other rank", slave / mebibyte);
  return text + ".\n";
}

}  // namespace meguri::internal

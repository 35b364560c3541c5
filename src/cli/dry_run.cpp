#include "cli/commands.hpp"

#include <fmt/format.h>

#include <string_view>

#include "api/solve_on.hpp"
#include "solve/forecast.hpp"
#include "solve/kind.hpp"
#include "solve/solve.hpp"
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

std::string format_rounds(const Forecast& plan, City cities) {
  const auto or_dash = [](int number) { return number > 0 ? std::to_string(number) : "-"; };
  std::string text = "\nround      seconds  pieces  cities each  islands each  tours each\n";
  for (const RoundPlan& round : plan) {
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
  const auto [goal, method] = validated_request(problem, options);
  Budget budget{options.time_limit.value_or(infinity), options.rounds};
  method.pick_time_if_unlimited(budget, instance.size(), 0);
  const auto kind = choose_kind(problem.instance, goal.salesmen);
  Workload work = kind->workload(instance.size(), options.slaves.value_or(ranks), method.tuning());
  std::string text = fmt::format("Plan for {}, {}: {} on {} {}.\n\n", instance.name(),
                                 counted(work.cities, "city", "cities"), method.name(),
                                 counted(work.slaves, "rank", "ranks"), format_budget(budget));

  if (options.bound || options.gap) {
    text += fmt::format("The lower bound takes up to {:g}% of the time, and its own memory.\n",
                        100 * work.tuning.time_for_bound);
    budget.time_limit *= 1 - work.tuning.time_for_bound;
  }

  Forecast plan;
  const auto opening =
      method.name() != "auto"
          ? std::nullopt
          : kind->forecast(problem.instance, work, budget.rounds ? infinity : budget.time_limit);
  if (!opening) {
    text +=
        "Only auto for one salesman plans its rounds ahead. The memory below is that of the\n"
        "instance, and the search adds its own.\n";
  } else if (is_solved_exactly(work.cities, goal)) {
    text += "The master finds the shortest tour exactly.\n";
  } else {
    work.spread = opening->spread;
    plan = forecast(work, budget, opening->is_quick);
    text += fmt::format("First tour: {}.\n", opening->first_tour);
    text += format_rounds(plan, work.cities);
    if (leaves_out_rounds(plan, budget))
      text += "\nThere are more rounds: only the first few and the last are listed.\n";
    if (budget.ends_on_stall && first_round_until_stall(work)) {
      text +=
          "\nWithout a limit, so few cities get short rounds instead, until those gain nothing.\n";
    } else if (!budget.rounds) {
      text += "\nA run measures its own pace, and fits the rounds to that.\n";
    }
  }
  const auto [master, slave, node] =
      memory_for(work, plan, distance_bytes(problem), !options.checkpoint.empty());
  constexpr double mebibyte = 1 << 20;
  text += fmt::format("\nMemory: about {:.0f} MiB on the master", master / mebibyte);
  if (work.slaves > 1) text += fmt::format(", and {:.0f} MiB on each other rank", slave / mebibyte);
  if (work.slaves > 1 && node >= mebibyte)
    text +=
        fmt::format(".\nEach other node also holds the matrix once: {:.0f} MiB", node / mebibyte);
  return text + ".\n";
}

}  // namespace meguri::internal

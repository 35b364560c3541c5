#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/ranks.hpp"
#include "cli/saver.hpp"
#include "cli/shared_options.hpp"
#include "cli/solve_request.hpp"
#include "io/report.hpp"
#include "io/tsplib_instance.hpp"
#include "io/tsplib_tour.hpp"
#include "solve/solve.hpp"

namespace meguri {
namespace {

/// What the search leaves of a time limit for joining its last pieces, writing and leaving MPI.
Seconds time_to_finish(City cities) { return 0.05 + 0.25e-6 * cities; }

/// Picks a time if the user set no limit, and says what the budget is.
Budget settle_budget(const SolveRequest& request, City cities, Seconds now,
                     const Console& console) {
  Budget budget = request.settings.budget;
  const Seconds default_time = request.method.default_time(cities);
  if (budget.time_limit == infinity && !budget.rounds && default_time < infinity) {
    budget.time_limit = now + default_time;
    budget.ends_on_stall = true;
    console.note(fmt::format("No limit given: searching for at most {:g} s. Set one with -t.",
                             default_time));
  } else {
    budget.time_limit -= time_to_finish(cities);
  }
  return budget;
}

void print_summary(const SolveRequest& request, const RunRecord& record) {
  const bool is_taken =
      takes_standard_output(request.output) || takes_standard_output(request.report);
  if (is_taken && request.is_quiet) return;
  const std::string tour_file = request.output ? request.output->path().string() : "not saved";
  fmt::print(is_taken ? stderr : stdout, "{}", format_summary(record, tour_file));
}

Start read_start(const SolveRequest& request, const Problem& problem) {
  Start start;
  if (request.initial_tour) {
    start.solution = measured(problem.instance, read_tsplib_tour(*request.initial_tour, problem));
  }
  if (request.checkpoint && std::filesystem::exists(request.checkpoint->path())) {
    start.checkpoint = read_checkpoint(request.checkpoint->path(), problem);
  }
  return start;
}

void introduce(const SolveRequest& request, const Problem& problem, const Start& start, int ranks,
               const Console& console) {
  console.note(fmt::format("Solving {}, {}, with {} on {}.", problem.name,
                           counted(problem.instance.size(), "city", "cities"),
                           request.method.name(), counted(ranks, "rank", "ranks")));
  if (!request.output) console.note("The tour will not be saved: add -o FILE to keep it.");
  if (!request.settings.speeds.empty()) {
    console.note(
        fmt::format("The slaves' speeds: {:.3g}", fmt::join(request.settings.speeds, ",")));
  }
  if (!start.checkpoint) return;
  const Bookmark& bookmark = start.checkpoint->bookmark;
  const std::string where = start.checkpoint->method != request.method.name()
                                ? "with its tour alone, as it is of another method"
                                : fmt::format("after {}, with a population of {}",
                                              counted(bookmark.rounds, "round", "rounds"),
                                              bookmark.population.tours.size());
  console.note(fmt::format("Going on from {} {}.", request.checkpoint->path().string(), where));
}

void lead_solve(Master& master, const SolveRequest& request, const Stopwatch& clock) {
  Console console(request.is_quiet);
  Problem problem = read_tsplib_instance(request.input);
  request.method.require_fit(problem.instance);
  Start start = read_start(request, problem);
  introduce(request, problem, start, master.ranks(), console);

  Saver saver(request, problem);
  const CanonicalInstance canonical(std::move(problem.instance));
  Settings settings = request.settings;
  settings.budget = settle_budget(request, canonical.original_size(), clock.elapsed(), console);
  const Hooks hooks{[&](const Progress& progress) { console.show(progress); },
                    [&] { return is_stop_requested() || saver.has_failed(); }, saver.saving()};
  auto [tour, record] =
      solve(master, canonical, request.method, std::move(start), settings, clock, hooks);
  saver.save_tour({std::move(tour), record.length});
  saver.throw_failure();

  record.instance = problem.name;
  record.per_rank = master.dismiss();
  record.seconds = clock.elapsed();
  if (request.report) request.report->write(format_report(record));
  print_summary(request, record);
}

}  // namespace

int solve_command(const Arguments& arguments) {
  if (asks_for_help(arguments)) return print_help(solve_syntax());
  const Stopwatch clock = process_clock();
  return run_on_ranks([&](Master& master) {
    lead_solve(master, SolveRequest(CommandLine(solve_syntax(), arguments), master), clock);
  });
}

}  // namespace meguri

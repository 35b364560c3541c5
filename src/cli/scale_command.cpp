#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "api/solve_on.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/ranks.hpp"
#include "cli/shared_options.hpp"
#include "experiments/scaling.hpp"
#include "experiments/scaling_results.hpp"
#include "io/write/output_file.hpp"
#include "meguri/error.hpp"
#include "model/problem/goal.hpp"
#include "solve/searched_problem.hpp"
#include "solve/shares.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

const Syntax& scale_syntax() {
  static const Syntax syntax{
      .command = "scale",
      .operands = {"FILE"},
      .summary =
          "Runs the same work with each number of slaves, on as many ranks and on one,\n"
          "and prints time, speed-up, efficiency, gap, load imbalance and serial share.\n"
          "With -t it prints the gap after that time, and with --target the time to that length.",
      .options = with_reading_options(
          {{"slaves", 0, "S,S,...",
            "the numbers of slaves (default: 1, 2, 4, ... up to the ranks)"},
           {"repeats", 0, "N", "runs of each, with seeds in a row (default: 3)"},
           {"rounds", 0, "N", "the work of each run (default: 1, without -t and --target)"},
           {"time-limit", 't', "S", "give each run this time, instead of the same work"},
           {"target", 0, "L", "time each run to this length; -t is then when it gives up"},
           {"weak", 0, "", "weak scaling: the cities grow with the slaves, up to all of them"},
           {"method", 'm', "A+B+C", "stages, run left to right (default: auto)"},
           set_flag,
           {"seed", 0, "K", "the first seed (default: 1)"},
           {"speeds", 0, "A,B,...", "each rank's speed, or 'measure', to weight khat's shares"},
           {"optimum", 0, "L", "measure gaps against this length"},
           {"output", 'o', "FILE", "write the rows as CSV"},
           {"plot", 0, "FILE", "draw them as SVG"},
           quiet_flag}),
      .examples =
          "  mpirun -n 4 meguri scale cities.tsp --slaves 1,2,4 -o scale.csv --plot scale.svg\n"
          "  mpirun -n 16 meguri scale cities.tsp -t 10 --plot gap.svg\n"
          "  mpirun -n 16 meguri scale cities.tsp --target 226500000 -t 60 --plot time.svg\n"
          "  mpirun -n 4 meguri scale cities.tsp -m khat --weak\n"};
  return syntax;
}

std::vector<int> slave_counts(const CommandLine& line, int ranks) {
  std::vector<int> counts;
  const std::optional<std::string> text = line.text("slaves");
  if (!text) {
    for (int slaves = 1; slaves < ranks; slaves *= 2) counts.push_back(slaves);
    counts.push_back(ranks);
    return counts;
  }
  for (const std::string_view word : split(*text, ',')) {
    const std::int64_t slaves = parse_integer(word).value_or(0);
    if (slaves < 1 || slaves > most_slaves)
      line.reject("slaves", "numbers of slaves such as 1,2,4");
    counts.push_back(static_cast<int>(slaves));
  }
  std::ranges::sort(counts);
  counts.erase(std::unique(counts.begin(), counts.end()), counts.end());
  return counts;
}

bool is_race(const CommandLine& line) { return line.text("time-limit") || line.text("target"); }

ScalingSetup setup_of(const CommandLine& line, Master& master) {
  ScalingSetup setup{
      .slave_counts = slave_counts(line, master.ranks()),
      .repeats = static_cast<int>(line.whole("repeats", 1, 10'000).value_or(3)),
      .is_weak = line.is_on("weak"),
      .optimum = parse_real(line.text("optimum").value_or("")),
      .settings = {.seed = line.seed(),
                   .speeds = line.text("speeds") == "measure" ? measure_speeds(master)
                                                              : speeds_option(line)}};
  Budget& budget = setup.settings.budget;
  budget = {line.seconds("time-limit").value_or(infinity), line.whole("rounds", 0, most_rounds),
            target_option(line)};
  if (!is_race(line)) budget.rounds = budget.rounds.value_or(1);
  if (setup.is_weak && is_race(line))
    throw InputError(
        "--weak fixes the work of each slave, so it goes with neither -t nor --target");
  if (line.text("optimum") && setup.optimum.value_or(0) <= 0)
    line.reject("optimum", "a length above 0");
  if (setup.is_weak && setup.optimum) {
    throw InputError("--optimum is of the whole instance, so it does not go with --weak");
  }
  if (!setup.settings.speeds.empty() && count(setup.settings.speeds) != master.ranks()) {
    line.reject("speeds", fmt::format("one number for each of the {} ranks", master.ranks()));
  }
  return setup;
}

/// The operations on an experiment's results, so that one loop serves both fixed work and races.
struct Sheet {
  /// Measures one row. Returns a line of progress, or nullopt if the experiment was stopped.
  std::function<std::optional<std::string>(int slaves)> add_row;
  std::function<void()> drop_row;
  std::function<std::string()> table;
  std::function<std::string()> csv;
  std::function<std::string()> plot;
};

Sheet sheet_of_work(ScalingExperiment& experiment, std::vector<ScalingRow>& rows,
                    const ScalingSetup& setup, const std::string& title) {
  const std::string_view reference = setup.optimum ? "the optimum" : "one slave's tour";
  return {[&](int slaves) -> std::optional<std::string> {
            const std::optional<ScalingRow> row = experiment.measure(slaves);
            if (!row) return std::nullopt;
            return fmt::format("{:.3f} s", rows.emplace_back(*row).seconds);
          },
          [&] { rows.pop_back(); },
          [&, reference] { return format_scaling_table(rows, reference); },
          [&] { return format_scaling_csv(rows); },
          [&, reference] { return format_scaling_plot(rows, title, reference); }};
}

Sheet sheet_of_race(ScalingExperiment& experiment, Race& race, const std::string& title) {
  const std::string_view reference = race.optimum ? "the optimum" : "the shortest tour found";
  return {[&](int slaves) -> std::optional<std::string> {
            const std::optional<RaceRow> row = experiment.race(slaves);
            if (!row) return std::nullopt;
            race.rows.push_back(*row);
            if (!race.has_target) return fmt::format("length {:.1f}", mean(row->lengths));
            const Seconds seconds = median(row->seconds);
            return seconds < infinity ? fmt::format("{:.3f} s", seconds) : "missed the target";
          },
          [&] { race.rows.pop_back(); },
          [&, reference] { return format_race_table(race, reference); },
          [&] { return format_race_csv(race); },
          [&, reference] { return format_race_plot(race, title, reference); }};
}

std::string title_of(const CommandLine& line, const Method& method, const Problem& problem) {
  const std::string subject = fmt::format("{} on {}", method.name(), problem.name);
  if (const auto target = line.text("target"))
    return fmt::format("Time of {} to length {}", subject, *target);
  if (const auto time = line.seconds("time-limit"))
    return fmt::format("Gap of {} after {:g} s", subject, *time);
  return fmt::format("{} scaling of {}", line.is_on("weak") ? "Weak" : "Strong", subject);
}

/// A row that has lost one of its ranks for good would be taken for a measurement of all.
std::optional<std::string> why_row_is_void(Master& master, int slaves) {
  master.call_roll();
  for (Rank rank = 1; rank < std::min(slaves, master.roster().size()); ++rank) {
    if (!master.is_lost(rank)) continue;
    return fmt::format("{} hung or died, so there are no rows from {} on",
                       rank_and_host(master.roster(), rank), counted(slaves, "slave", "slaves"));
  }
  return std::nullopt;
}

void lead_scale(Master& master, const CommandLine& line, const Stopwatch& /*clock*/) {
  const Console console(line.is_on("quiet"));
  const Method method(line.text("method").value_or("auto"), line.texts("set"));
  const std::optional<OutputFile> csv = csv_file(line);
  const std::optional<OutputFile> plot = output_file(line, "plot", {"output"});
  if (plot) require_ending(plot->path(), ".svg", "the picture is SVG");
  ScalingSetup setup = setup_of(line, master);
  const meguri::Instance instance = read_with_notes(line.operands()[0], reading_options(line));
  const Problem& problem = instance.problem();
  if (problem.salesmen > 1) {
    throw InputError(
        fmt::format("{} asks for {} salesmen, but scale measures one tour; remove that line",
                    printable(line.operands()[0]), problem.salesmen));
  }
  require_no_obstacle(problem, {});
  const std::optional<SearchedProblem> prepared = searched_problem(problem, {});
  const Problem& searched = prepared ? prepared->problem : problem;
  setup.units = searched.units;
  setup.settings.unit_length = unit_length(searched);
  Budget& budget = setup.settings.budget;
  if (budget.target) budget.target = searched.units.to_search(*budget.target);
  method.require_fit(searched.instance);
  const CanonicalInstance canonical(searched.instance);
  const std::string title = title_of(line, method, problem);
  console.note(fmt::format("{}, with {}.", title, counted(master.ranks(), "rank", "ranks")));
  if (const auto time = method.pick_time_if_unlimited(budget, instance.size(), 0))
    console.note(fmt::format("No limit given: each run searches for at most {:g} s.", *time));

  const Hooks hooks{.should_stop = is_stop_requested};
  ScalingExperiment experiment(master, canonical, method, setup, hooks);
  std::vector<ScalingRow> rows;
  Race race{budget.target.has_value(), setup.optimum};
  const Sheet sheet = is_race(line) ? sheet_of_race(experiment, race, title)
                                    : sheet_of_work(experiment, rows, setup, title);
  // Regular files are rewritten after each row. Streams cannot be, so they are written once, last.
  const auto write_files = [&](bool streams) {
    if (csv && csv->is_replaceable() != streams) csv->write(sheet.csv());
    if (plot && plot->is_replaceable() != streams) plot->write(sheet.plot());
  };
  std::optional<std::string> failure;
  for (const int slaves : setup.slave_counts) {
    const std::optional<std::string> progress = sheet.add_row(slaves);
    if (!progress) break;
    failure = why_row_is_void(master, slaves);
    if (failure) {
      sheet.drop_row();
      break;
    }
    console.note(fmt::format("{}: {}", counted(slaves, "slave", "slaves"), *progress));
    write_files(false);  // After each row, in case the job is killed.
  }
  if (!rows.empty() || !race.rows.empty()) write_files(true);
  fmt::print(takes_standard_output(csv) || takes_standard_output(plot) ? stderr : stdout, "{}",
             sheet.table());
  if (failure) throw std::runtime_error(*failure);
}

}  // namespace

int scale_command(const Arguments& arguments) {
  return run_on_ranks(scale_syntax(), arguments, lead_scale);
}

}  // namespace meguri::internal

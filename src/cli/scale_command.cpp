#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "api/solve_on.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/ranks.hpp"
#include "cli/shared_options.hpp"
#include "core/text.hpp"
#include "io/scaling_plot.hpp"
#include "io/scaling_table.hpp"
#include "meguri/error.hpp"
#include "solve/scaling.hpp"
#include "solve/speeds.hpp"

namespace meguri::internal {
namespace {

const Syntax& scale_syntax() {
  static const Syntax syntax{
      .command = "scale",
      .operands = {"FILE"},
      .summary =
          "Runs the same work with each number of slaves, on as many ranks and on one,\n"
          "and prints time, speed-up, efficiency, gap, load imbalance and serial share.",
      .options = with_reading_options(
          {{"slaves", 0, "S,S,...",
            "the numbers of slaves (default: 1, 2, 4, ... up to the ranks)"},
           {"repeats", 0, "N", "runs of each, with seeds in a row (default: 3)"},
           {"rounds", 0, "N", "the work of each run (default: 1)"},
           {"weak", 0, "", "weak scaling: the cities grow with the slaves, up to all of them"},
           {"method", 'm', "A+B+C", "stages, run left to right (default: auto)"},
           {"set", 0, "STAGE.NAME=VALUE", "a stage's parameter; repeatable", true},
           {"seed", 0, "K", "the first seed (default: 1)"},
           {"speeds", 0, "A,B,...", "each rank's speed, or 'measure', to weight khat's shares"},
           {"optimum", 0, "L", "measure gaps against this length, not one slave's tour"},
           {"output", 'o', "FILE", "write the rows as CSV"},
           {"plot", 0, "FILE", "draw them as SVG"},
           {"quiet", 'q', "", "print no progress"}}),
      .examples =
          "  mpirun -n 4 meguri scale cities.tsp --slaves 1,2,4 -o scale.csv --plot scale.svg\n"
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

ScalingPlan plan_of(const CommandLine& line, Master& master) {
  ScalingPlan plan{.slave_counts = slave_counts(line, master.ranks()),
                   .repeats = static_cast<int>(line.whole("repeats", 1, 10'000).value_or(3)),
                   .is_weak = line.is_on("weak"),
                   .optimum = parse_real(line.text("optimum").value_or("")),
                   .settings = {.seed = line.seed(),
                                .speeds = line.text("speeds") == "measure" ? measure_speeds(master)
                                                                           : speeds_option(line)}};
  plan.settings.budget.rounds = line.whole("rounds", 0, most_rounds).value_or(1);
  if (line.text("optimum") && plan.optimum.value_or(0) <= 0)
    line.reject("optimum", "a length above 0");
  if (plan.is_weak && plan.optimum) {
    throw InputError("--optimum is of the whole instance, so it does not go with --weak");
  }
  if (!plan.settings.speeds.empty() && count(plan.settings.speeds) != master.ranks()) {
    line.reject("speeds", fmt::format("one number for each of the {} ranks", master.ranks()));
  }
  return plan;
}

void lead_scale(Master& master, const CommandLine& line) {
  const Console console(line.is_on("quiet"));
  const Method method(line.text("method").value_or("auto"), line.texts("set"));
  const std::optional<OutputFile> csv = output_file(line, "output");
  const std::optional<OutputFile> plot = output_file(line, "plot", {"output"});
  ScalingPlan plan = plan_of(line, master);
  const meguri::Instance instance = read_with_notes(line.operands()[0], reading_options(line));
  const Problem& problem = instance.problem();
  plan.ruler = problem.ruler;
  plan.settings.unit_length = unit_length(problem);
  method.require_fit(problem.instance);
  const CanonicalInstance canonical(problem.instance);
  const std::string title = fmt::format("{} scaling of {} on {}", plan.is_weak ? "Weak" : "Strong",
                                        method.name(), problem.name);
  const std::string_view reference = plan.optimum ? "the optimum" : "one slave's tour";
  console.note(fmt::format("{}, with {}.", title, counted(master.ranks(), "rank", "ranks")));

  const Hooks hooks{.should_stop = is_stop_requested};
  ScalingExperiment experiment(master, canonical, method, plan, hooks);
  std::vector<ScalingRow> rows;
  const auto write_files = [&](bool streams) {
    if (csv && csv->is_replaceable() != streams) csv->write(format_scaling_csv(rows));
    if (plot && plot->is_replaceable() != streams)
      plot->write(format_scaling_plot(rows, title, reference));
  };
  for (const int slaves : plan.slave_counts) {
    const std::optional<ScalingRow> row = experiment.measure(slaves);
    if (!row) break;
    rows.push_back(*row);
    console.note(fmt::format("{}: {:.3f} s", counted(slaves, "slave", "slaves"), row->seconds));
    write_files(false);  // After each row, in case the job is killed.
  }
  if (!rows.empty()) write_files(true);
  fmt::print(takes_standard_output(csv) || takes_standard_output(plot) ? stderr : stdout, "{}",
             format_scaling_table(rows, reference));
}

}  // namespace

int scale_command(const Arguments& arguments) {
  if (asks_for_help(arguments)) return print_help(scale_syntax());
  return run_on_ranks(
      [&](Master& master) { lead_scale(master, CommandLine(scale_syntax(), arguments)); });
}

}  // namespace meguri::internal

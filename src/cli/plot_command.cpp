#include <cstdint>
#include <filesystem>
#include <optional>

#include "cli/commands.hpp"
#include "cli/shared_options.hpp"
#include "io/plot/map_view.hpp"
#include "io/plot/plots.hpp"
#include "io/report_file.hpp"
#include "io/write/output_file.hpp"
#include "solve/shares.hpp"

namespace meguri::internal {
namespace {

/// A lone operand that is no report, but is named like an instance, only lacks its tour.
Result lone_report(const std::filesystem::path& file) {
  try {
    return read_report(file);
  } catch (const InputError&) {
    const std::optional<FileKind> kind = kind_named_by(file);
    if (file.extension() != ".tsp" && kind != FileKind::table && kind != FileKind::map) throw;
    throw InputError("TOUR is missing. Usage: meguri plot FILE TOUR -o X.svg");
  }
}

}  // namespace

int plot_command(const Arguments& arguments) {
  const Syntax syntax{
      .command = "plot",
      .operands = {"FILE", "[TOUR]"},
      .summary =
          "Draws TOUR of the instance FILE as SVG, with a colour for each salesman.\n"
          "If FILE is a report of solve instead, draws its length against time, or with --ranks\n"
          "where each rank's time went.",
      .options = with_goal_options(
          {{"output", 'o', "FILE", "where to write it (default: standard output)"},
           {"slaves", 0, "S", "colour by khat's shares for S slaves, under its coarse tour"},
           {"ranks", 0, "", "of a report: each rank's time computing, sending and waiting"}}),
      .examples =
          "  meguri plot cities.tsp best.tour -o tour.svg\n"
          "  meguri plot cities.tsp best.tour --slaves 4 -o shares.svg\n"
          "  meguri plot run.json -o progress.svg\n"
          "  meguri plot run.json --ranks -o ranks.svg\n"};
  if (asks_for_help(arguments)) return print_help(syntax);
  const CommandLine line(syntax, arguments);
  const OutputFile output = output_file(line, "output").value_or(OutputFile("-"));
  require_ending(output.path(), ".svg", "the picture is SVG");
  const std::filesystem::path file = line.operands()[0];
  if (line.operands().size() == 1) {
    const Result report = lone_report(file);
    if (line.is_on("ranks") && report.timeline.empty()) {
      throw InputError(file.string() +
                       ": this report has no timeline for --ranks, as an earlier meguri wrote it");
    }
    output.write(line.is_on("ranks") ? format_ranks_plot(report) : format_trace_plot(report));
    return exit_success;
  }
  if (line.is_on("ranks"))
    throw InputError("--ranks draws a report. Usage: meguri plot REPORT --ranks -o X.svg");
  const meguri::Instance instance = read_with_notes(file, reading_options(line));
  const Problem& problem = instance.problem();
  require_coordinates(problem);
  const Itinerary tour = read_checked_tour(line, instance);
  const std::optional<std::int64_t> slaves = line.whole("slaves", 1, 10'000);
  if (slaves && !problem.instance.has_points())
    throw InputError("--slaves shows the shares of khat, which cannot work on a matrix");
  output.write(
      slaves ? format_division_plot(
                   problem, tour, divide_among_slaves(problem.instance, static_cast<int>(*slaves)))
             : format_tour_plot(problem, tour));
  return exit_success;
}

}  // namespace meguri::internal

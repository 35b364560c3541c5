#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "api/solve_on.hpp"
#include "api/tours.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/ranks.hpp"
#include "cli/shared_options.hpp"
#include "io/plot/map_view.hpp"
#include "io/report_file.hpp"
#include "io/write/output_claim.hpp"
#include "io/write/output_file.hpp"
#include "io/write/tour.hpp"
#include "model/problem/itinerary.hpp"
#include "solve/method.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

const Syntax& solve_syntax() {
  static const Syntax syntax{
      .command = "solve",
      .operands = {"FILE"},
      .summary =
          "Finds a short tour of the cities in FILE: TSPLIB, a table such as CSV, GeoJSON, GPX, "
          "KML,\n"
          "a matrix of costs or an edge list, perhaps gzipped, or - for standard input. Without "
          "-t\n"
          "or --rounds it picks a time.",
      .options = with_goal_options(
          {{"output", 'o', "FILE",
            "the tour, as .csv, .json, .geojson, .gpx, .kml or TSPLIB; - is standard output"},
           {"time-limit", 't', "S", "wall seconds from the start, reading and writing included"},
           {"rounds", 0, "N", "a budget of work instead of time; makes the run repeatable"},
           {"target", 0, "L", "stop at this length, or with several salesmen at this objective"},
           {"bound", 0, "", "spend up to a fifth of the time on a lower bound; stop if it is met"},
           {"gap", 0, "P", "the same, and stop once the tour is proven within P percent"},
           {"method", 'm', "A+B+C",
            "stages, run left to right (default: auto); see 'meguri methods'"},
           set_flag,
           {"seed", 0, "K", "seed of the random numbers (default: 1)"},
           slaves_flag,
           {"speeds", 0, "A,B,...", "each slave's speed, or 'measure', to weight khat's shares"},
           {"checkpoint", 0, "FILE", "save progress here, and go on from it if it exists"},
           {"checkpoint-every", 0, "S", "seconds between checkpoints (default: 60)"},
           {"initial-tour", 0, "FILE", "start from this tour, mended if the cities have changed"},
           depart_flag,
           {"report", 0, "FILE", "write a JSON record of the run"},
           {"plot", 0, "FILE", "draw the tour as SVG"},
           {"dry-run", 0, "", "print the plan and the memory for --slaves ranks, and stop"},
           quiet_flag}),
      .examples =
          "  mpirun -n 4 meguri solve cities.tsp -t 10 -o best.tour\n"
          "  meguri solve stops.csv --salesmen 3 -o routes.csv --plot routes.svg\n"
          "  meguri solve stops.csv --open --start Hamburg -o path.geojson\n"
          "  meguri solve stops.csv --costs table.json --salesmen 3 -o routes.geojson\n"
          "  meguri solve roads.csv --directed --via-paths -o tour.csv\n"
          "  mpirun -n 4 meguri solve cities.tsp --rounds 3 --slaves 4 --report run.json\n"
          "  mpirun -n 4 meguri solve cities.tsp -t 600 --gap 1 -o best.tour\n"
          "  meguri solve cities.tsp -m khat+lk --set khat.clusters=200 -t 5\n"
          "  meguri solve cities.tsp -t 3600 --slaves 256 --dry-run\n"
          "  mpirun -n 4 meguri solve cities.tsp -t 3600 --checkpoint run.ckpt -o best.tour\n"};
  return syntax;
}

std::optional<double> gap_option(const CommandLine& line) {
  std::optional<std::string> text = line.text("gap");
  if (!text) return std::nullopt;
  if (text->ends_with('%')) text->pop_back();
  const double percent = parse_real(*text).value_or(-1);
  if (percent < 0) line.reject("gap", "a percentage of 0 or more, such as 1.5");
  return percent;
}

/// Parses and validates every option that does not depend on the instance.
Options options_of(const CommandLine& line) {
  Options options{.method = line.text("method").value_or("auto"),
                  .parameters = line.texts("set"),
                  .time_limit = line.seconds("time-limit"),
                  .rounds = line.whole("rounds", 0, most_rounds),
                  .seed = line.seed(),
                  .slaves = line.whole("slaves", 1, most_slaves),
                  .speeds = speeds_option(line),
                  .measures_speeds = line.text("speeds") == "measure",
                  .output = line.text("output").value_or(""),
                  .checkpoint = line.text("checkpoint").value_or("")};
  options.method = Method(options.method, options.parameters).name();
  options.checkpoint_interval =
      line.seconds("checkpoint-every").value_or(options.checkpoint_interval);
  if (!line.text("checkpoint") && line.text("checkpoint-every"))
    throw InputError("--checkpoint-every needs --checkpoint FILE");
  options.target = target_option(line);
  options.bound = line.is_on("bound");
  options.gap = gap_option(line);
  // Called only to reject unusable or clashing output files before the run.
  output_file(line, "output");
  output_file(line, "report", {"output", "initial-tour"});
  output_file(line, "plot", {"output", "initial-tour", "report"});
  output_file(line, "checkpoint", {"output", "initial-tour", "report", "plot"});
  tour_format(options.output);
  require_ending(line.text("report").value_or(""), ".json", "the report is JSON");
  require_ending(line.text("plot").value_or(""), ".svg", "the picture is SVG");
  return options;
}

void print_summary(const CommandLine& line, const meguri::Instance& instance,
                   const Result& result) {
  const bool is_stdout_taken =
      line.text("output") == "-" || line.text("report") == "-" || line.text("plot") == "-";
  if (is_stdout_taken && line.is_on("quiet")) return;
  fmt::print(is_stdout_taken ? stderr : stdout, "{}",
             format_summary(instance, result, line.text("output").value_or("not saved")));
}

/// Rewrites the report of a run that is under way, if that can be done. A failure is left for the
/// last write to tell.
std::function<void(const Result&)> report_writer(const CommandLine& line) {
  const std::optional<OutputFile> report = output_file(line, "report");
  if (!report || !report->is_replaceable()) return {};
  return [file = *report](const Result& so_far) {
    try {
      file.write(format_report(so_far, /*is_running=*/true));
    } catch (const std::system_error&) {
      return;
    }
  };
}

void lead_solve(Master& master, const CommandLine& line, const Stopwatch& clock) {
  constexpr Seconds plot_time_per_city = 0.15e-6;
  Console console(line.is_on("quiet"));
  Options options = options_of(line);
  const meguri::Instance instance = read_with_notes(line.operands()[0], reading_options(line));
  options.goal = goal_option(line, instance);
  if (line.is_on("dry-run"))
    return fmt::print("{}", format_dry_run(instance, options, master.ranks()));
  const OutputClaim report_claim(output_file(line, "report"));
  const OutputClaim plot_claim(output_file(line, "plot"));
  if (const auto path = line.text("initial-tour")) {
    TourFile initial = read_initial_tour(*path, instance, options.goal, Front::program);
    print_notes(initial.notes);
    options.initial_routes = std::move(initial.routes);
  }
  if (line.text("plot")) require_coordinates(instance.problem());
  if (options.time_limit) {
    Seconds reserve = time_to_exit(*options.time_limit - clock.elapsed());
    if (line.text("plot")) reserve += plot_time_per_city * instance.size();
    options.time_limit = std::max(0.0, *options.time_limit - reserve);
  }
  // The introduction is printed only once the search starts, so that an input error is the only
  // message.
  bool has_begun = false;
  const auto introduce = [&] {
    if (std::exchange(has_begun, true)) return;
    console.note(fmt::format("Solving {}, {}, with {} on {}.", instance.name(),
                             counted(instance.size(), "city", "cities"), options.method,
                             counted(master.ranks(), "rank", "ranks")));
    if (options.output.empty()) console.note("The tour will not be saved: add -o FILE to keep it.");
    if (options.goal.departure && !options.output.empty() &&
        tour_format(options.output).name == "TSPLIB")
      print_notes({"a TSPLIB tour has no place for arrivals; a .csv or .json tour has"});
  };
  options.front = Front::program;
  options.on_note = [&](std::string_view note) {
    introduce();
    console.note(note);
  };
  options.on_progress = [&](const Progress& progress) {
    introduce();
    console.show(progress);
    return !is_stop_requested();
  };
  options.time_spent = clock.elapsed();
  Result result = solve_with_reports(master, instance, options, report_writer(line));
  if (const auto path = line.text("plot")) write_plot(*path, instance, result.tour);
  result.seconds = clock.elapsed();
  if (const auto path = line.text("report")) write_report(*path, result);
  print_summary(line, instance, result);
}

}  // namespace

int solve_command(const Arguments& arguments) {
  return run_on_ranks(solve_syntax(), arguments, lead_solve);
}

}  // namespace meguri::internal

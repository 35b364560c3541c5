#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/ranks.hpp"
#include "cli/shared_options.hpp"
#include "experiments/bench_run.hpp"
#include "experiments/bench_table.hpp"
#include "io/read/instance.hpp"
#include "solve/method.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

namespace fs = std::filesystem;

const Syntax& bench_syntax() {
  static const std::string summary = [] {
    std::string text =
        "Runs each method with each seed on each instance or folder of instances, a run to a "
        "rank,\n"
        "and prints mean and best gap, spread, hits of the optimum and time. The exit status is 1\n"
        "if an instance failed. With --experiment and a TSPLIB folder, it reruns a paper's "
        "table:\n";
    for (const Experiment& experiment : experiments())
      text += fmt::format("\n  {:15}{}", experiment.name, experiment.summary);
    return text;
  }();
  static const Syntax syntax{
      .command = "bench",
      .operands = {"[FILE...]"},
      .summary = summary,
      .options = with_goal_options(
          {{"method", 'm', "A+B,C", "the methods; repeatable (default: auto)", true},
           set_flag,
           {"experiment", 0, "NAME", "a paper's instances, methods and seeds"},
           {"seeds", 0, "N", "runs of each, with seeds in a row (default: 1)"},
           {"seed", 0, "K", "the first seed (default: 1)"},
           {"time-limit", 't', "S", "seconds for each run"},
           {"rounds", 0, "N", "work for each run, instead of time"},
           {"slaves", 0, "S", "how many slaves each run is cut for (default: 1)"},
           {"optima", 0, "FILE", "rows of name,optimum (default: optima.csv beside the instances)"},
           {"stop-at-optimum", 0, "", "end a run when it reaches the optimum, as experiments do"},
           {"output", 'o', "FILE", "write the rows as CSV"},
           quiet_flag}),
      .examples =
          "  mpirun -n 4 meguri bench a.tsp b.tsp -m nn+2opt,dnn+comb2 --seeds 10 -o bench.csv\n"
          "  mpirun -n 4 meguri bench --experiment khat tsplib\n"};
  return syntax;
}

const Experiment& find_experiment(const std::string& name) {
  const auto found = std::ranges::find(experiments(), name, &Experiment::name);
  if (found != experiments().end()) return *found;
  std::vector<std::string> names;
  for (const Experiment& known : experiments()) names.emplace_back(known.name);
  throw InputError(fmt::format("there is no experiment {}.{} 'meguri bench --help' lists them.",
                               quoted_text(name), suggestion(name, names)));
}

void add_file(BenchSetup& setup, const CommandLine& line, const fs::path& path) {
  setup.inputs.push_back(path);
  setup.cases.push_back({instance_name(path), [&line, path, reading = reading_options(line)] {
                           const meguri::Instance instance = read_with_notes(path, reading);
                           return std::pair(instance.problem(), goal_option(line, instance));
                         }});
}

BenchCase random_case(const RandomCase& kind) {
  const auto load = [kind] {
    Random random(static_cast<Seed>(kind.cities));
    std::vector<meguri::Point> points(kind.cities + 1);
    for (meguri::Point& point : points) point = {100 * random.unit(), 100 * random.unit()};
    std::vector<double> costs(points.size());
    for (double& cost : costs) cost = kind.has_visit_costs ? 5 + 5 * random.unit() : 0;
    return std::pair(meguri::Instance::from_points(points).with_visit_costs(costs).problem(),
                     Goal{.salesmen = kind.salesmen, .objective = Objective::balanced});
  };
  return {fmt::format("{}/{}{}", kind.cities, kind.salesmen,
                      kind.has_visit_costs ? " with visits" : ""),
          load};
}

/// Returns the TSPLIB files in a folder, sorted, or `path` itself if it is not a folder.
std::vector<fs::path> files_in(const fs::path& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  std::vector<fs::path> files;
  for (const fs::path& file : fs::directory_iterator(path, error)) {
    const fs::path ending = (file.extension() == ".gz" ? file.stem() : file).extension();
    if (ending == ".tsp" || ending == ".atsp") files.push_back(file);
  }
  if (files.empty())
    throw InputError(fmt::format("{}: the folder has no .tsp or .atsp file", path.string()));
  std::ranges::sort(files);
  return files;
}

/// Returns one variant per method, each with the `--set` parameters of its own stages.
std::vector<Variant> variants_of(const CommandLine& line) {
  std::vector<std::string> methods;
  for (const std::string& list : line.texts("method")) {
    for (const std::string_view method : split(list, ',')) methods.emplace_back(method);
  }
  if (methods.empty()) methods = {"auto"};
  // Constructed only to validate: it throws for an unknown stage or parameter.
  const Method all_stages(fmt::format("{}", fmt::join(methods, "+")), line.texts("set"));
  std::vector<Variant> variants;
  for (const std::string& method : methods) {
    std::vector<std::string> parameters = line.texts("set");
    std::erase_if(parameters, [&](const std::string& set) { return !concerns(set, method); });
    variants.push_back(
        {method, parameters, static_cast<int>(line.whole("slaves", 1, most_slaves).value_or(1))});
  }
  return variants;
}

void add_experiment(BenchSetup& setup, const Experiment& experiment, const CommandLine& line) {
  constexpr std::size_t most_rows_shown = 100;
  setup.seeds = experiment.seeds;
  setup.stops_at_optimum = true;
  if (!line.text("method")) setup.variants = experiment.variants;
  for (const RandomCase& kind : experiment.random_cases) setup.cases.push_back(random_case(kind));
  if (experiment.instances.empty()) return;
  if (line.operands().size() != 1 || !fs::is_directory(line.operands()[0])) {
    throw InputError(fmt::format("the experiment {} needs one folder, with TSPLIB's instances",
                                 experiment.name));
  }
  for (const std::string_view name : split(experiment.instances, ' ')) {
    const fs::path plain = fs::path(line.operands()[0]) / fmt::format("{}.tsp", name);
    const fs::path packed = fmt::format("{}.gz", plain.string());
    add_file(setup, line, fs::exists(packed) ? packed : plain);
  }
  setup.shows_rows = setup.cases.size() * setup.variants.size() <= most_rows_shown;
}

std::optional<fs::path> optima_file(const CommandLine& line) {
  if (const auto path = line.text("optima")) return *path;
  if (line.operands().empty()) return std::nullopt;
  const fs::path first = line.operands()[0];
  const fs::path beside = (fs::is_directory(first) ? first : first.parent_path()) / "optima.csv";
  // Published optima assume TSPLIB's rounding, so they do not apply with `--metric`.
  return fs::exists(beside) && !line.text("metric") ? std::optional(beside) : std::nullopt;
}

/// `line` must outlive the result.
BenchSetup bench_setup(const CommandLine& line) {
  BenchSetup setup;
  setup.variants = variants_of(line);
  if (const auto name = line.text("experiment")) {
    add_experiment(setup, find_experiment(*name), line);
  } else {
    for (const std::string& operand : line.operands()) {
      for (const fs::path& file : files_in(operand)) add_file(setup, line, file);
    }
  }
  if (setup.cases.empty())
    throw InputError("FILE is missing: name instances, a folder of them, or an --experiment");
  setup.first_seed = line.seed();
  setup.seeds = static_cast<int>(line.whole("seeds", 1, 10'000).value_or(setup.seeds));
  setup.budget = {line.seconds("time-limit").value_or(infinity),
                  line.whole("rounds", 0, most_rounds)};
  if (const std::optional<fs::path> path = optima_file(line))
    setup.optima = read_optima(setup.inputs.emplace_back(*path));
  setup.stops_at_optimum = setup.stops_at_optimum || line.is_on("stop-at-optimum");
  return setup;
}

/// Runs `bench` on the master. Returns false if any instance failed.
bool lead_bench(Master& master, const CommandLine& line) {
  const Console console(line.is_on("quiet"));
  const BenchSetup setup = bench_setup(line);
  const std::optional<OutputFile> csv = csv_file(line);
  for (const std::filesystem::path& input : setup.inputs) {
    if (csv && csv->is_same_file(input))
      throw InputError(
          fmt::format("--output would overwrite {}; choose another name", input.string()));
  }
  BenchRun bench(setup,
                 {[&](std::string_view note) { console.note(note); },
                  [](std::string_view failure) { fmt::print(stderr, "meguri: {}\n", failure); },
                  is_stop_requested});
  bench.run(master);
  fmt::print(takes_standard_output(csv) ? stderr : stdout, "{}",
             format_bench_table(bench.methods(), setup.shows_rows));
  if (csv) csv->write(format_bench_csv(bench.methods()));
  return bench.failures() == 0;
}

}  // namespace

int bench_command(const Arguments& arguments) {
  bool has_succeeded = true;
  const int status = run_on_ranks(bench_syntax(), arguments,
                                  [&](Master& master, const CommandLine& line, const Stopwatch&) {
                                    has_succeeded = lead_bench(master, line);
                                  });
  return has_succeeded ? status : exit_failure;
}

}  // namespace meguri::internal

#include "cli/shared_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "api/tours.hpp"
#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/write/output_file.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/problem.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::optional<double> no_edge_option(const CommandLine& line) {
  const std::optional<std::string> text = line.text("no-edge");
  if (!text) return std::nullopt;
  const std::optional<double> cost = is_no_edge(*text) ? infinity : parse_real(*text);
  if (!cost || text->empty()) line.reject("no-edge", "a number, such as 0 or -1");
  return cost;
}

std::optional<Seconds> departure_option(const CommandLine& line) {
  const std::optional<std::string> text = line.text("depart");
  if (!text) return std::nullopt;
  const std::vector<std::string_view> parts = split(*text, ':');
  const auto is_sound = [&](std::string_view part) {
    const bool is_hour = part.data() == parts[0].data();
    return (part.size() == 2 || (is_hour && part.size() == 1)) &&
           std::ranges::all_of(part, is_digit);
  };
  const std::optional<Seconds> time = parse_seconds(*text, '.');
  if (!time || *time >= 24 * 3600 || parts.size() < 2 || !std::ranges::all_of(parts, is_sound))
    line.reject("depart", "a time of day from 00:00 to 23:59, such as 08:00 or 14:30:15");
  return time;
}

}  // namespace

std::vector<Flag> with_goal_options(std::vector<Flag> options) {
  options.insert(
      options.end(),
      {{"salesmen", 0, "M", "share the cities among M routes from one depot"},
       {"depot", 0, "ID", "their depot, by id or name (default: the first city)"},
       {"objective", 0, "NAME", "minmax (default), balanced or total"},
       {"total-weight", 0, "W", "balanced is W x total + (1 - W) x deviation (default: 0.5)"},
       {"open", 0, "", "a path instead of a cycle"},
       {"start", 0, "ID", "the first city"},
       {"end", 0, "ID", "the last city of a path"}});
  return with_reading_options(std::move(options));
}

std::vector<Flag> with_reading_options(std::vector<Flag> options) {
  options.insert(
      options.end(),
      {{"metric", 0, "NAME", "unrounded euclidean, manhattan or chebyshev, whatever the file says"},
       {"costs", 0, "FILE", "a matrix or an edge list with the costs between the stops"},
       {"format", 0, "KIND", "what a table holds: points, matrix or edges"},
       {"directed", 0, "", "each edge of an edge list leads one way"},
       {"via-paths", 0, "", "a leg costs its shortest path, and may pass other cities"},
       {"cost-column", 0, "COLUMN", "an edge list's costs; a router's durations or distances"},
       {"node", 0, "COLUMN", "the stops' column that names their nodes in --costs"},
       {"no-edge", 0, "VALUE", "a cost that marks a missing edge, such as 0 or -1"},
       {"cost-unit", 0, "UNIT", "of costs that do not say it: s, min, h, m, km or mi"},
       {"header", 0, "yes|no", "whether a table's first row is a header"},
       {"x", 0, "COLUMN", "a table's column of x, by name or by number from 1"},
       {"y", 0, "COLUMN", "of y"},
       {"z", 0, "COLUMN", "of z, or 'none'"},
       {"lat", 0, "COLUMN", "of latitudes"},
       {"lon", 0, "COLUMN", "of longitudes"},
       {"id", 0, "COLUMN", "of ids, or 'none'"},
       {"visit-cost", 0, "COLUMN", "of the cost of visiting each city, or 'none'"},
       {"delimiter", 0, "CHAR", "what parts a table's cells; also 'tab' or 'space'"},
       {"decimal", 0, "point|comma", "a table's decimal mark"},
       {"comment", 0, "CHAR", "what begins a table's comment lines (default: #), or 'none'"},
       {"encoding", 0, "NAME", "the instance's encoding, such as shift_jis"},
       {"config", 0, "FILE", "read options from lines of 'name = value'; those given here win"}});
  return options;
}

ReadOptions reading_options(const CommandLine& line) {
  const auto text = [&](std::string_view name) { return line.text(name).value_or(""); };
  const auto metric = line.choice<Norm>("metric", {"euclidean", "manhattan", "chebyshev"});
  const auto format = line.choice<TableKind>("format", {"points", "matrix", "edges"});
  return {metric == Norm::euclidean,
          text("x"),
          text("y"),
          text("z"),
          text("lat"),
          text("lon"),
          text("id"),
          text("visit-cost"),
          text("delimiter"),
          text("decimal"),
          text("comment"),
          text("encoding"),
          line.text("header") ? std::optional(line.is_on("header")) : std::nullopt,
          metric,
          format,
          {line.is_on("directed"), line.is_on("via-paths"), no_edge_option(line)},
          text("costs"),
          text("cost-column"),
          text("node"),
          line.choice<CostUnit>("cost-unit", {"s", "min", "h", "m", "km", "mi"})};
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "meguri: note: {}\n", note);
}

meguri::Instance read_with_notes(const std::filesystem::path& path, const ReadOptions& options) {
  meguri::Instance instance = meguri::Instance::read(path, options);
  print_notes(spelled(instance.problem().notes, Front::program));
  return instance;
}

Goal goal_option(const CommandLine& line, const meguri::Instance& instance) {
  const auto city = [&](std::string_view option) -> std::optional<City> {
    try {
      const std::optional<std::string> id = line.text(option);
      return id ? std::optional(instance.city(*id)) : std::nullopt;
    } catch (const InputError& error) {
      throw InputError(message("--{}: {}", option, message_of(error)));
    }
  };
  Goal goal{static_cast<int>(line.whole("salesmen", 1, max_cities).value_or(instance.salesmen())),
            city("start"), line.is_on("open"), city("end")};
  if (const std::optional<City> depot = city("depot")) {
    if (goal.start.value_or(*depot) != *depot)
      throw InputError("routes begin at their depot, so give --depot or --start, not both");
    goal.start = depot;
  }
  goal.objective =
      line.choice<Objective>("objective", {"minmax", "balanced", "total"}).value_or(goal.objective);
  if (const std::optional<std::string> weight = line.text("total-weight")) {
    goal.total_weight = parse_real(*weight).value_or(-1);
    if (goal.total_weight < 0 || goal.total_weight > 1)
      line.reject("total-weight", "a number from 0 to 1");
    if (goal.objective != Objective::balanced)
      throw InputError("--total-weight needs --objective balanced");
  }
  goal.departure = departure_option(line);
  return goal;
}

Itinerary read_checked_tour(const CommandLine& line, const meguri::Instance& instance) {
  const std::string& path = line.operands()[1];
  Goal goal = goal_option(line, instance);
  auto [routes, notes] = read_tour_file(path, instance, goal, Front::program);
  print_notes(notes);
  if (!line.text("salesmen") && !goal.is_open && count(routes) < instance.size())
    goal.salesmen = count(routes);
  if (goal.salesmen > 1 && !goal.start && !routes[0].empty()) goal.start = routes[0][0];
  try {
    return meguri::measure(instance, std::move(routes), goal);
  } catch (const InvalidTour& error) {
    throw InvalidTour(path + ": " + message_of(error));
  }
}

std::optional<OutputFile> output_file(const CommandLine& line, std::string_view option,
                                      const std::vector<std::string_view>& others) {
  const std::optional<std::string> path = line.text(option);
  if (!path) return std::nullopt;
  OutputFile file(*path);
  const auto protect = [&](const std::optional<std::string>& other, std::string_view what) {
    if (!other || !file.is_same_file(*other)) return;
    throw InputError(
        fmt::format("--{} {} would overwrite {}; choose another name", option, *path, what));
  };
  for (const std::string& operand : line.operands()) {
    protect(operand == "-" ? "/dev/stdin" : operand,
            operand == line.operands()[0] ? "the instance" : "an input");
  }
  protect(line.text("config"), "the config file");
  if (line.text("costs") != "-") protect(line.text("costs"), "the costs");
  for (const std::string_view other : others) {
    protect(line.text(other), fmt::format("the file of --{}", other));
    if (*path == "-" && other != "initial-tour" && line.text(other) == path) {
      throw InputError(
          fmt::format("--{} and --{} cannot both go to standard output", other, option));
    }
  }
  return file;
}

std::optional<OutputFile> csv_file(const CommandLine& line) {
  std::optional<OutputFile> file = output_file(line, "output");
  if (file) require_ending(file->path(), ".csv", "the table is CSV");
  return file;
}

std::vector<double> speeds_option(const CommandLine& line) {
  const std::string text = line.text("speeds").value_or("measure");
  if (text == "measure") return {};
  std::vector<double> speeds;
  for (const std::string_view word : split(text, ',')) {
    speeds.push_back(parse_real(word).value_or(0));
    if (speeds.back() <= 0 || speeds.back() > 1e15)
      line.reject("speeds", "'measure' or positive numbers such as 1,1,0.5");
  }
  return speeds;
}

std::optional<Amount> target_option(const CommandLine& line) {
  const std::optional<std::string> text = line.text("target");
  if (!text) return std::nullopt;
  const std::optional<Amount> target = parse_real(*text);
  if (!target) line.reject("target", "a number");
  return target;
}

}  // namespace meguri::internal

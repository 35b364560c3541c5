#include "io/read/instance.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>
#include <variant>

#include "io/read/costs/cost_file.hpp"
#include "io/read/costs/cost_table.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/text.hpp"
#include "meguri/error.hpp"
#include "model/message.hpp"
#include "model/problem/cost_unit.hpp"
#include "model/problem/no_edge.hpp"
#include "support/text.hpp"

namespace meguri::internal {

// The table of input formats. ROW(x) stands for the function x_instance_format(), which the
// format's own file defines. The first format that recognises the content is used, so `table`,
// which accepts anything, must stay last. A table may hold points, a matrix or edges.
#define MEGURI_INSTANCE_FORMATS(ROW) \
  ROW(numpy_array)                   \
  ROW(nested_list)                   \
  ROW(geojson)                       \
  ROW(gpx)                           \
  ROW(kml)                           \
  ROW(tsplib)                        \
  ROW(router_table)                  \
  ROW(table)

#define MEGURI_DECLARE(name) InstanceFormat name##_instance_format();
#define MEGURI_CALL(name) name##_instance_format(),

MEGURI_INSTANCE_FORMATS(MEGURI_DECLARE)

namespace {

const InstanceFormat& format_of(std::string_view content) {
  static const std::array formats{MEGURI_INSTANCE_FORMATS(MEGURI_CALL)};
  return *std::ranges::find_if(
      formats, [&](const InstanceFormat& known) { return known.recognises(content); });
}

bool is_plain_table(std::string_view content) {
  return format_of(content).read == table_instance_format().read;
}

Input read_input(const std::filesystem::path& path, const ReadOptions& options, Purpose purpose) {
  if (std::optional<CostFile> matrix = read_large_matrix(path, options, is_plain_table))
    return std::move(*matrix);
  Text text = load_text_or_array(path, options.encoding);
  const std::string name = text.name;
  const bool is_guessed = text.is_encoding_guessed;
  const InstanceFormat& format = format_of(text.content);
  Input input = format.read(std::move(text), options, purpose);
  auto* problem = std::get_if<Problem>(&input);
  const Message guess =
      message("it is not UTF-8, and is read as Windows-1252; if names look wrong, give its {}",
              Option::encoding);
  if (problem == nullptr) {
    auto& file = std::get<CostFile>(input);
    if (is_guessed && !file.labels.empty()) file.notes.push_back({0, guess});
    return input;
  }
  if (is_guessed && problem->table) problem->notes.push_back(located(name, 0, guess));
  problem->source = path;
  const bool has_points = problem->instance.has_points();
  if (has_points && (purpose == Purpose::costs ||
                     options.format.value_or(TableKind::points) != TableKind::points))
    fail_in(name, "it holds points, not a matrix or edges");
  if (options.edges.via_paths ||
      (has_points && (options.edges.is_directed || !options.cost_column.empty()))) {
    fail_in(name, "{} is for an edge list, or a matrix in a table; {}",
            options.edges.via_paths     ? Option::via_paths
            : options.edges.is_directed ? Option::directed
                                        : Option::cost_column,
            has_points ? message("give one with {}", Option::costs) : "this is TSPLIB");
  }
  if (options.edges.no_edge) forbid_edges(*problem, *options.edges.no_edge);
  return input;
}

Problem as_problem(Input input, const EdgeOptions& options) {
  if (auto* file = std::get_if<CostFile>(&input)) return cost_problem(std::move(*file), options);
  return std::get<Problem>(std::move(input));
}

/// The options about columns and layout are for the stops, and those about costs for the costs.
Problem read_stops_and_costs(const std::filesystem::path& path, const ReadOptions& options) {
  if (chosen_norm(options))
    throw InputError(
        message("{} and {} both give the distances; choose one", Option::metric, Option::costs));
  if (path == "-" && options.costs == "-")
    throw InputError(
        message("the stops and {} cannot both come from standard input", Option::costs));
  ReadOptions for_stops = options;
  for_stops.format = TableKind::points;
  for_stops.edges = {};
  for_stops.cost_column.clear();
  Problem stops = as_problem(read_input(path, for_stops, Purpose::stops), {});
  const ReadOptions for_costs{.decimal = options.decimal,
                              .comment = options.comment,
                              .encoding = options.encoding,
                              .format = options.format,
                              .edges = options.edges,
                              .cost_column = options.cost_column};
  if (options.format == TableKind::points)
    throw InputError(
        message("beside {}, {} must be matrix or edges", Option::costs, Option::format));
  set_stop_costs(stops, read_input(options.costs, for_costs, Purpose::costs), options);
  stops.costs_source = options.costs;
  return stops;
}

}  // namespace

std::string instance_name(const std::filesystem::path& path) {
  if (path == "-") return "input";
  return printable((path.extension() == ".gz" ? path.stem() : path).stem().string());
}

Problem read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  if (!options.node.empty() && options.costs.empty())
    throw InputError(
        message("{} needs a graph or a matrix; give one with {}", Option::node, Option::costs));
  Problem problem = options.costs.empty()
                        ? as_problem(read_input(path, options, Purpose::instance), options.edges)
                        : read_stops_and_costs(path, options);
  problem.source = path;
  if (problem.name.empty()) problem.name = instance_name(path);
  const std::string file_name = input_name(path);
  if (const std::optional<Norm> norm = chosen_norm(options)) {
    if (problem.coordinates().empty())
      fail_in(file_name, "{} needs coordinates, but this is a matrix of distances", Option::metric);
    if (problem.is_on_globe())
      problem.notes.push_back(located(
          file_name, 0, message("{} takes its degrees for points in a plane", Option::metric)));
    problem.remeasure(*norm);
  }
  if (options.cost_unit) set_cost_unit(problem, *options.cost_unit);
  convert_visit_costs(problem);
  add_doubts(problem, file_name, options);
  return problem;
}

}  // namespace meguri::internal

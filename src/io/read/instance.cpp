#include "io/read/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "io/read/costs/arrays.hpp"
#include "io/read/costs/router_table.hpp"
#include "io/read/costs/stop_costs.hpp"
#include "io/read/costs/table_kind.hpp"
#include "io/read/doubts.hpp"
#include "io/read/foreign_text.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/json_reader.hpp"
#include "io/text/xml_reader.hpp"
#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {

// The table of input formats. ROW(x) stands for the function x_instance_format(), which
// x_instance.cpp or maps/x.cpp defines. The first format that recognises the content is used, so
// `table`, which accepts anything, must stay last. Files of costs alone are in costs/.
#define MEGURI_INSTANCE_FORMATS(ROW) \
  ROW(geojson)                       \
  ROW(gpx)                           \
  ROW(kml)                           \
  ROW(tsplib)                        \
  ROW(table)

#define MEGURI_DECLARE(name) InstanceFormat name##_instance_format();
#define MEGURI_CALL(name) name##_instance_format(),

MEGURI_INSTANCE_FORMATS(MEGURI_DECLARE)

namespace {

/// The format of a text, or null for a table.
const InstanceFormat* format_with_signature(const Text& text) {
  static const std::array formats{MEGURI_INSTANCE_FORMATS(MEGURI_CALL)};
  const auto* format = std::ranges::find_if(
      formats, [&](const InstanceFormat& known) { return known.recognises(text.content); });
  return format == &formats.back() ? nullptr : format;
}

bool is_table(const Text& text) {
  return !is_nested_list(text.content) && !is_json(text.content) &&
         format_with_signature(text) == nullptr;
}

/// What a file is read for.
enum class Purpose : std::uint8_t { instance, stops, costs };

Problem read_table_of_cities(Text text, const ReadOptions& options, Purpose purpose) {
  refuse_foreign_text(text, options);
  if (purpose != Purpose::stops) return table_instance_format().read(std::move(text), options);
  try {
    return table_instance_format().read(text, options);
  } catch (const InputError&) {
    std::optional<Problem> stops = read_plain_stops(text, options);
    if (!stops) throw;
    return std::move(*stops);
  }
}

Input read_text(Text text, const ReadOptions& options, Purpose purpose) {
  PointsReader read_points = [&](Text table) {
    return read_table_of_cities(std::move(table), options, purpose);
  };
  if (purpose == Purpose::costs) read_points = nullptr;
  const bool is_numpy = text.content.starts_with(numpy_signature);
  if (is_numpy || is_nested_list(text.content)) {
    CostRows rows = is_numpy ? read_numpy_array(text) : read_nested_list(text);
    std::string().swap(text.content);
    return read_array(std::move(rows), options, read_points);
  }
  if (const InstanceFormat* format = format_with_signature(text))
    return format->read(std::move(text), options);
  if (is_router_table(text.content)) return read_router_table(text, options);
  if (!read_points && (is_json(text.content) || !xml_root(text.content).empty()))
    refuse_foreign_text(text, options);
  if (!options.format &&
      std::string_view(text.content).substr(0, line_end(text.content, 0)).find(" {'weight': ") !=
          std::string_view::npos) {
    throw InputError(text.name +
                     ": this is an edge list with NetworkX's dictionaries; write it with "
                     "write_weighted_edgelist, and add --format edges");
  }
  return read_any_table(std::move(text), options, read_points);
}

Input read_input(const std::filesystem::path& path, const ReadOptions& options, Purpose purpose) {
  if (std::optional<CostFile> matrix = read_large_matrix(path, options, is_table))
    return std::move(*matrix);
  Text text = load_text_or_array(path, options.encoding);
  const std::string name = text.name;
  const bool is_guessed = text.is_encoding_guessed;
  Input input = read_text(std::move(text), options, purpose);
  auto* problem = std::get_if<Problem>(&input);
  if (is_guessed && (problem != nullptr ? problem->table != nullptr
                                        : !std::get<CostFile>(input).labels.empty())) {
    std::visit(
        [](auto& own) -> auto& { return own.notes; }, input)
        .push_back(name +
                   ": it is not UTF-8, and is read as Windows-1252; if names look wrong, give its "
                   "--encoding");
  }
  if (problem == nullptr) return input;
  problem->source = path;
  const bool has_points = problem->instance.has_points();
  if (has_points && (purpose == Purpose::costs ||
                     options.format.value_or(TableKind::points) != TableKind::points))
    throw InputError(name + ": it holds points, not a matrix or edges");
  if (options.edges.via_paths ||
      (has_points && (options.edges.is_directed || !options.cost_column.empty()))) {
    throw InputError(fmt::format("{}: {} is for an edge list, or a matrix in a table; {}", name,
                                 options.edges.via_paths     ? "--via-paths"
                                 : options.edges.is_directed ? "--directed"
                                                             : "--cost-column",
                                 has_points ? "give one with --costs" : "this is TSPLIB"));
  }
  return input;
}

Problem as_problem(Input input, const EdgeOptions& options) {
  if (auto* file = std::get_if<CostFile>(&input)) return cost_problem(std::move(*file), options);
  return std::get<Problem>(std::move(input));
}

/// The options about columns and layout are for the stops, and those about costs for the costs.
Problem read_stops_and_costs(const std::filesystem::path& path, const ReadOptions& options) {
  if (chosen_norm(options))
    throw InputError("--metric and --costs both give the distances; choose one");
  if (path == "-" && options.costs == "-")
    throw InputError("the stops and --costs cannot both come from standard input");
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
    throw InputError("beside --costs, --format must be matrix or edges");
  set_stop_costs(stops, read_input(options.costs, for_costs, Purpose::costs), options.edges);
  stops.costs_source = options.costs;
  return stops;
}

}  // namespace

std::string instance_name(const std::filesystem::path& path) {
  if (path == "-") return "input";
  return printable((path.extension() == ".gz" ? path.stem() : path).stem().string());
}

Problem read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  Problem problem = options.costs.empty()
                        ? as_problem(read_input(path, options, Purpose::instance), options.edges)
                        : read_stops_and_costs(path, options);
  problem.source = path;
  if (problem.name.empty()) problem.name = instance_name(path);
  const std::string file_name = path == "-" ? "standard input" : printable(path.string());
  if (const std::optional<Norm> norm = chosen_norm(options)) {
    if (problem.coordinates().empty())
      throw InputError(file_name +
                       ": --metric needs coordinates, but this is a matrix of distances");
    if (problem.is_on_globe())
      problem.notes.push_back(file_name + ": --metric takes its degrees for points in a plane");
    problem.remeasure(*norm);
  }
  for (const std::string& doubt : doubts_about(problem))
    problem.notes.push_back(std::string(file_name).append(": ").append(doubt));
  return problem;
}

}  // namespace meguri::internal

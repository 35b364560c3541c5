#include "io/read/instance_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

#include "io/cells/strings.hpp"
#include "io/markup/markup.hpp"
#include "io/read/table/columns.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Lines = std::vector<std::string_view>;

struct Verdict {
  std::string kind;
  Message advice;
};

constexpr std::string_view export_points = "Export its points as CSV, with the columns x and y";
constexpr std::string_view save_table = "Save its table as CSV";
constexpr std::string_view convert_map = "Convert it with ogr2ogr places.geojson FILE";
constexpr std::string_view convert_track = "Convert it to GPX, as gpsbabel can";

bool any_begins(const Lines& lines, std::initializer_list<std::string_view> beginnings) {
  return std::ranges::any_of(beginnings, [&](std::string_view beginning) {
    return std::ranges::any_of(lines,
                               [&](std::string_view line) { return line.starts_with(beginning); });
  });
}

std::optional<Verdict> markup_kind(std::string_view content) {
  const std::string root = upper_case(xml_root(content));
  if (root.empty() || !trimmed(content).ends_with('>')) return std::nullopt;
  if (is_among(root, "HTML HEAD BODY META TABLE DIV"))
    return {{"a web page (HTML)", "Save its table as CSV, or download the raw file it shows"}};
  if (root == "SVG") return {{"an image (SVG)", export_points}};
  if (root == "WORKBOOK" || root == "DOCUMENT") return {{"a workbook in XML", save_table}};
  if (root == "OSM") return {{"OpenStreetMap's XML", "Export the places to visit as GeoJSON"}};
  if (root == "TRAININGCENTERDATABASE") return {{"a Garmin TCX file", convert_track}};
  if (root == "FEATURECOLLECTION") return {{"a GML file", convert_map}};
  return {{fmt::format("XML that begins with {}", quoted_text(xml_root(content))), save_table}};
}

std::optional<Verdict> json_kind(std::string_view content, std::string_view head) {
  if (!is_json(content)) return std::nullopt;
  if (has_part(head, "\"TOPOLOGY\"")) return {{"TopoJSON", convert_map}};
  if (has_part(head, "\"ESRIGEOMETRY")) return {{"Esri's JSON", convert_map}};
  if (has_part(head, "\"STOPPED_BY\""))
    return {{"a report of solve", "Draw it with meguri plot FILE"}};
  if (has_part(head, "\"ROUTES\"") && has_part(head, "\"STOPS\""))
    return {{"a tour in JSON", "Name the instance first, and the tour after it"}};
  return {{"JSON without GeoJSON's features", "Save its points as CSV or as GeoJSON"}};
}

/// Whether the line moves a machine, as `X62.5Y14` or `G1 X3 Y4` does.
bool is_move(std::string_view line) {
  line = line.substr(0, line.find_first_of(";("));
  const auto has_axis = [&](char axis) {
    const std::size_t at = line.find(axis);
    return at != npos && line.find_first_of("0123456789+-.", at) == at + 1;
  };
  return has_axis('X') && has_axis('Y') &&
         line.find_first_not_of("GMNXYZIJDEFRS0123456789+-.* ") == npos;
}

std::optional<Verdict> machine_kind(const Lines& lines) {
  if (any_begins(lines, {"%FSL", "%FST", "%MOMM", "%MOIN"}))
    return {{"a Gerber file", export_points}};
  if (std::ranges::count_if(lines, is_move) >= 2) {
    const bool has_motion_codes = std::ranges::any_of(lines, [](std::string_view line) {
      return is_move(line) && has_part(line.substr(0, line.find('X')), "G");
    });
    const bool is_drill = std::ranges::count(lines, "M48") > 0 || !has_motion_codes;
    return {{is_drill ? "a drill file (Excellon)" : "a machine's program (G-code)", export_points}};
  }
  if (lines[0] == "M48") return {{"a drill file (Excellon)", export_points}};
  if (lines[0].starts_with("IN;") && (has_part(lines[0], ";PU") || any_begins(lines, {"PU"})))
    return {{"a plotter's file (HPGL)", export_points}};
  if (std::ranges::count(lines, "SECTION") > 0 && (lines[0] == "0" || lines[0] == "999"))
    return {{"a drawing (DXF)", export_points}};
  if (lines[0].starts_with("(KICAD_")) return {{"a KiCad file", export_points}};
  return std::nullopt;
}

std::optional<Verdict> other_kind(const Lines& lines) {
  if (lines[0].starts_with("{\\RTF")) return {{"a document in RTF", "Save it as plain text"}};
  if (lines[0].starts_with("%!PS")) return {{"an image (PostScript)", export_points}};
  if (lines[0].starts_with("VERSION HTTPS://GIT-LFS"))
    return {{"a Git LFS pointer", "Fetch the file itself with git lfs pull"}};
  if (any_begins(lines, {"$GPGGA,", "$GPRMC,", "$GNGGA,", "$GNRMC,", "$GPWPL,"}))
    return {{"a GPS log (NMEA)", convert_track}};
  if (any_begins(lines, {"PROBLEM_FILE =", "PROBLEM_FILE="}))
    return {{"a parameter file of LKH", "Give the instance that its PROBLEM_FILE names"}};
  return std::nullopt;
}

/// How many numbers a line begins with, and what follows them.
struct NumberRun {
  std::int64_t numbers = 0;
  std::string_view rest;
};

NumberRun number_run(std::string_view line) {
  constexpr std::string_view separators = " \t,;";
  NumberRun run{0, line};
  while (!run.rest.empty()) {
    const std::size_t end = std::min(run.rest.find_first_of(separators), run.rest.size());
    if (!parse_real(run.rest.substr(0, end))) break;
    ++run.numbers;
    run.rest.remove_prefix(std::min(run.rest.find_first_not_of(separators, end), run.rest.size()));
  }
  return run;
}

/// Data sets for machine learning put an instance on each line, often with its tour after the word
/// `output`. Without that word, only rows much wider than a table's are taken for such a set, and
/// never a square of numbers, which may be a matrix.
std::optional<Verdict> data_set_kind(std::string_view content, const Lines& lines) {
  constexpr std::int64_t fewest_unmarked = 10;
  const NumberRun first = number_run(lines[0]);
  const auto is_alike = [&](std::string_view line) {
    const NumberRun run = number_run(line);
    return run.numbers == first.numbers && run.rest.empty();
  };
  const auto is_square = [&] {
    const auto rows =
        std::ranges::count(trimmed(content), has_part(content, "\n") ? '\n' : '\r') + 1;
    return rows == first.numbers || rows + 1 == first.numbers;
  };
  const bool is_marked = first.numbers >= 4 && first.rest.starts_with("OUTPUT");
  if (!is_marked && (first.numbers < fewest_unmarked || first.numbers % 2 != 0 ||
                     !std::ranges::all_of(lines, is_alike) || is_square()))
    return std::nullopt;
  return {{fmt::format("a data set: each line looks like a whole instance of {} points",
                       first.numbers / 2),
           is_marked ? "Put one instance in a file, with the x and y of one point on each line"
                     : message("Put one instance in a file, with the x and y of one point on each "
                               "line; if each line is one city, name its columns with {} and {}",
                               Option::x, Option::y)}};
}

}  // namespace

void refuse_foreign_text(const Text& text, const ReadOptions& options) {
  constexpr std::size_t bytes_searched = 1 << 16;
  const std::string_view content = trimmed(text.content);
  const std::string head = replaced(
      upper_case(content.substr(0, content.find_first_of("\r\n", bytes_searched))), "\r", '\n');
  Lines lines = split(head, '\n');
  std::erase(lines, "");
  std::optional<Verdict> verdict = markup_kind(content);
  if (!verdict) verdict = json_kind(content, head);
  if (!verdict) verdict = machine_kind(lines);
  if (!verdict) verdict = other_kind(lines);
  if (!verdict && !names_coordinates(options)) verdict = data_set_kind(content, lines);
  if (!verdict) return;
  fail_at(text.name, 1,
          "this is {}. {}. meguri reads TSPLIB, tables, GeoJSON, GPX and KML, and matrices and "
          "edge lists",
          verdict->kind, verdict->advice);
}

void refuse_foreign_costs(const Text& text, const ReadOptions& options, Purpose purpose) {
  const std::string_view content = text.content;
  if (purpose == Purpose::costs && (is_json(content) || !xml_root(content).empty()))
    refuse_foreign_text(text, options);
  if (!options.format && has_part(content.substr(0, line_end(content, 0)), " {'weight': ")) {
    fail_in(text.name,
            "this is an edge list with NetworkX's dictionaries; write it with "
            "write_weighted_edgelist, and add {}",
            mention(Option::format, "edges"));
  }
}

}  // namespace meguri::internal

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/markup/markup.hpp"
#include "io/read/costs/cost_file.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/text.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The first that a file has is the default.
constexpr auto matrix_keys = std::to_array<std::string_view>(
    {"durations", "distances", "costs", "matrix", "distance_matrix", "time_matrix", "cost_matrix"});

/// Where a list of lists stands in a text.
struct ListedMatrix {
  std::string_view key;
  std::size_t begin = 0;
};

std::optional<ListedMatrix> find_matrix(std::string_view content, std::string_view key) {
  const std::optional<std::string_view> list =
      find_json_member(content, key, [](std::string_view value) {
        return take_prefix(value, {"["}) && trimmed(value).starts_with('[');
      });
  if (!list) return std::nullopt;
  return {{key, static_cast<std::size_t>(list->data() - content.data())}};
}

std::vector<ListedMatrix> find_matrices(std::string_view content) {
  std::vector<ListedMatrix> matrices;
  for (const std::string_view key : matrix_keys) {
    if (const auto matrix = find_matrix(content, key)) matrices.push_back(*matrix);
  }
  return matrices;
}

/// The text with only the brackets and line ends of its matrices, which the parser of JSON would
/// take many seconds for.
Text without_matrices(const Text& text, std::vector<ListedMatrix> matrices) {
  std::ranges::sort(matrices, {}, &ListedMatrix::begin);
  const std::string& content = text.content;
  Text rest{text.name, {}};
  std::size_t at = 0;
  for (const ListedMatrix& matrix : matrices) {
    if (matrix.begin < at) continue;
    rest.content.append(content, at, matrix.begin + 1 - at);
    at = matrix.begin + 1;
    for (int depth = 1; at < content.size(); ++at) {
      if (content[at] == '\n') rest.content += '\n';
      depth += content[at] == '[' ? 1 : 0;
      if (content[at] == ']' && --depth == 0) break;
    }
  }
  rest.content.append(content, at);
  return rest;
}

/// The sources or the destinations of a reply.
struct Waypoints {
  Cells names;
  std::vector<Point> places;

  void add(const Text& text, const Element& waypoint) {
    names.emplace_back(waypoint.text_of("name"));
    const Element* location = waypoint.child("location");
    if (location == nullptr || location->children.size() < 2) return;
    const Point place{parse_real(location->children[1].text).value_or(infinity),
                      parse_real(location->children[0].text).value_or(infinity)};
    if (!could_be_place(place.x, place.y))
      fail_at(text.name, location->line, "a location must be a longitude and then a latitude");
    places.push_back(place);
  }
};

/// All of a reply but its matrices.
struct Reply {
  std::string code;
  std::string message;
  Waypoints sources;
  Waypoints destinations;
};

Reply read_reply(const Text& text) {
  Reply reply;
  read_json(text, [&](std::span<const Element> ancestors, const Element& element) {
    if (ancestors.size() == 1 && element.name == "code") reply.code = element.text;
    if (ancestors.size() == 1 && element.name == "message") reply.message = element.text;
    const std::string_view part = ancestors.size() < 2 ? "" : std::string_view(ancestors[1].name);
    if (part != "sources" && part != "destinations") return true;
    if (ancestors.size() > 2) return false;
    (part == "sources" ? reply.sources : reply.destinations).add(text, element);
    return true;
  });
  if (!reply.message.empty() && upper_case(reply.code) != "OK") {
    fail_at(text.name, 1, "the router gave no table, but the error {}: {}", quoted_text(reply.code),
            quoted_text(reply.message));
  }
  if (!reply.sources.places.empty() && !reply.destinations.places.empty() &&
      reply.sources.places != reply.destinations.places)
    fail_at(text.name, 1,
            "the sources are not the destinations; ask the router for the table of all places");
  return reply;
}

void set_cities(CostFile& file, Waypoints cities, const Text& text) {
  if (cities.names.empty()) return;
  if (count(cities.names) != file.size())
    fail_at(text.name, 1, "there are {} sources, but the matrix has {} rows", cities.names.size(),
            file.size());
  file.labels = std::move(cities.names);
  file.are_labels_loose = true;
  if (count(cities.places) == file.size()) file.places = std::move(cities.places);
}

/// Whether the content is a JSON object with a matrix, as OSRM's table service replies, or is that
/// service's refusal.
bool is_router_table(std::string_view content) {
  constexpr std::size_t longest_refusal = 500;
  if (!is_json(content)) return false;

  return !find_matrices(content).empty() ||
         (content.size() < longest_refusal && has_part(content, "\"code\"") &&
          has_part(content, "\"message\""));
}

/// Reads the durations, unless there are only distances or the options ask for those, and the names
/// and places of the sources.
Input read_router_table(
    Text text,  // NOLINT(performance-unnecessary-value-param): the table's signature.
    const ReadOptions& options, Purpose /*purpose*/) {
  const std::vector<ListedMatrix> matrices = find_matrices(text.content);
  Reply reply = read_reply(without_matrices(text, matrices));
  std::string_view key = options.cost_column;
  if (key.empty()) key = matrices.empty() ? matrix_keys[0] : matrices[0].key;
  const std::optional<ListedMatrix> matrix = find_matrix(text.content, key);
  if (!matrix) fail_at(text.name, 1, "the JSON has no matrix {}", quoted_text(key));
  // A router never leaves out a triangle: null there means that no road leads back.
  const bool is_routers = key == "durations" || !reply.sources.names.empty() || !reply.code.empty();
  CostFile file = matrix_file(
      text.name, laid_out(read_list_at(text, matrix->begin)),
      {.is_directed = is_routers || options.edges.is_directed, .no_edge = options.edges.no_edge});
  file.reading.origin = fmt::format("the {}", printable(key));
  if (!reply.code.empty() && is_among(key, "durations distances"))
    file.reading.unit.push_back(key == "durations" ? 's' : 'm');
  set_cities(file, std::move(reply.sources.names.empty() ? reply.destinations : reply.sources),
             text);
  if (matrices.size() > 1 && options.cost_column.empty()) {
    file.notes.push_back(
        {0, message("its {} are the costs; for its {}, add {}", key, matrices[1].key,
                    mention(Option::cost_column, std::string(matrices[1].key)))});
  }
  return file;
}

}  // namespace

InstanceFormat router_table_instance_format() { return {is_router_table, read_router_table}; }

}  // namespace meguri::internal

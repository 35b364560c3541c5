#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "io/cells/strings.hpp"
#include "io/markup/markup.hpp"
#include "io/read/costs/cost_file.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "io/read/costs/json_costs.hpp"
#include "io/read/costs/matrix_choice.hpp"
#include "io/read/costs/source_places.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/text.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// A router's own words. They often end in the remedy, so more is kept than of other quotes.
std::string router_quote(std::string_view words) {
  constexpr std::size_t longest = 400;
  return fmt::format("'{}{}'", printable(words.substr(0, longest)),
                     words.size() > longest ? "..." : "");
}

std::string_view first_text(const Element& object, std::string_view keys) {
  for (const std::string_view key : split(keys, ' ')) {
    if (!object.text_of(key).empty()) return object.text_of(key);
  }
  return {};
}

/// Whether the document has lists or objects that a router's refusal would not have.
bool has_other_data(const Element& top) {
  return std::ranges::any_of(top.children, [](const Element& member) {
    return (member.kind == Element::Kind::array || member.kind == Element::Kind::object) &&
           !is_among(member.name, "hints info rows origin_addresses destination_addresses");
  });
}

/// Throws InputError with the router's own code and words, if the reply is a refusal.
void quote_refusal(const Text& text, const JsonCosts& reply) {
  const bool has_error = reply.error && (reply.error->kind == Element::Kind::object ||
                                         reply.error->kind == Element::Kind::text);
  const Element& error = has_error && !reply.error->children.empty() ? *reply.error : reply.top;
  const std::string_view code = first_text(error, "error_code status code");
  const std::string_view words = first_text(error, "error_message message error");
  // Beside a matrix, a status such as "completed" is a script's own remark.
  const std::string_view verdict =
      reply.matrices.empty() ? code : first_text(error, "error_code code");
  const bool is_fault = !verdict.empty() && !is_among(upper_case(verdict), "OK SUCCESS 0 200");
  const bool is_refusal = reply.matrices.empty() ? (is_fault || !words.empty()) &&
                                                       (has_error || !has_other_data(reply.top))
                                                 : is_fault && !words.empty();
  if (!is_refusal) return;
  fail_at(text.name, error.line, "the router gave no table, but the error{}{}",
          code.empty() ? "" : " " + quoted_text(code),
          words.empty() ? "" : ": " + router_quote(words));
}

void require_same_waypoints(const Text& text, const JsonCosts& reply) {
  constexpr double same_km = 0.01;  // A router may reach a place on another lane than it leaves.
  const Waypoints& from = reply.sources;
  const Waypoints& to = reply.destinations;
  const auto is_same = [](const Point& a, const Point& b) { return km_between(a, b) < same_km; };
  const bool has_addresses = reply.cells.router() == RouterCells::Router::google_distance_matrix;
  const auto has_places = [](const Waypoints& own) {
    return !own.names.empty() && own.places.size() == own.names.size();
  };
  const bool differ = has_addresses
                          ? !from.names.empty() && !to.names.empty() && from.names != to.names
                          : has_places(from) && has_places(to) &&
                                !std::ranges::equal(from.places, to.places, is_same);
  if (differ)
    fail_at(text.name, 1,
            "the sources are not the destinations; ask the router for the table of all places");
}

bool is_valhallas(const JsonCosts& reply) {
  return reply.top.child("sources_to_targets") != nullptr;
}

bool is_graphhoppers(const JsonCosts& reply) {
  const Element* info = reply.top.child("info");
  return reply.top.child("hints") != nullptr ||
         (info != nullptr && info->child("copyrights") != nullptr);
}

/// Whether a router made the matrix, and not a person or a script.
bool is_from_router(const JsonCosts& reply, const JsonMatrix& matrix) {
  return !matrix.list || is_among(matrix.key, "durations times") || !reply.sources.names.empty() ||
         reply.top.child("code") != nullptr || is_valhallas(reply) || is_graphhoppers(reply);
}

/// The unit of the costs, or an empty string if the form of the reply does not tell it.
std::string cost_unit_of(const JsonCosts& reply, const JsonMatrix& matrix) {
  const Element& top = reply.top;
  const bool is_vrooms = top.child("matrices") != nullptr && top.child("vehicles") != nullptr;
  const bool has_fixed_units =
      !matrix.list || top.child("code") != nullptr || is_graphhoppers(reply) || is_vrooms;
  if (matrix.key == "distances") {
    const std::string units = upper_case(top.text_of("units"));
    if (is_among(units, "KILOMETERS KM")) return "km";
    if (is_among(units, "MILES MI")) return "mi";
    const bool lacks_units =
        is_valhallas(reply) || reply.cells.router() == RouterCells::Router::valhalla;
    return has_fixed_units && !lacks_units ? "m" : "";
  }
  const bool is_time = !matrix.list || is_among(matrix.key, "durations times");
  return is_time && (has_fixed_units || is_valhallas(reply) || !reply.sources.places.empty()) ? "s"
                                                                                              : "";
}

CostFile file_of(const Text& text, const JsonCosts& reply, const JsonMatrix& matrix,
                 EdgeOptions edges) {
  if (!matrix.list) {
    const auto key = std::ranges::find(RouterCells::keys, matrix.key) - RouterCells::keys.begin();
    edges.is_directed = true;
    return matrix_file(text.name, reply.cells.matrix(static_cast<int>(key)), edges);
  }
  CostMatrix costs = laid_out(read_list_at(text, matrix.list->offset));
  // A router never leaves out a triangle: null there means that no road leads back.
  edges.is_directed = edges.is_directed || is_from_router(reply, matrix);
  return matrix_file(text.name, std::move(costs), edges);
}

std::string source_name(const CostFile& file, City source) {
  const bool has_name = !file.labels.empty() && !file.labels[source].empty();
  return fmt::format("source {}{}", source + 1,
                     has_name ? fmt::format(" ({})", quoted_text(file.labels[source])) : "");
}

void set_sources(CostFile& file, const Waypoints& sources) {
  if (sources.names.empty()) return;
  if (count(sources.names) != file.size())
    fail_at(file.name, 1, "there are {} sources, but the matrix has {} rows", sources.names.size(),
            file.size());
  file.labels = sources.names;
  file.are_labels_loose = true;
  if (count(sources.places) == file.size()) file.places = sources.places;
  const std::vector<double>& moves = sources.moved_km;
  const auto moved = std::ranges::count_if(moves, [](double km) { return km > far_off_road_km; });
  if (moved == 0 || count(moves) != file.size()) return;
  const auto farthest = static_cast<City>(std::ranges::max_element(moves) - moves.begin());
  file.off_road_note = fmt::format(
      "the router moved {} by {:.1f} km to reach a road{}, and the costs leave out that way",
      source_name(file, farthest), moves[farthest],
      moved > 1 ? fmt::format(", and {} more by over {} km", moved - 1, far_off_road_km) : "");
}

void note_negative_costs(CostFile& file) {
  const auto& matrix = std::get<CostMatrix>(file.costs);
  std::int64_t negatives = 0;
  Edge first{};
  for (City from = 0; from < matrix.size; ++from) {
    for (City to = 0; to < matrix.size; ++to) {
      if (matrix.at(from, to) < 0 && from != to && ++negatives == 1) first = {from, to};
    }
  }
  if (negatives == 0) return;
  file.notes.push_back(
      {0, fmt::format("{} negative, such as {} from {} to {}; no road gives that, and tours will "
                      "favour it, so ask the router again or write null",
                      counted(negatives, "cost is", "costs are"), matrix.at(first.a, first.b),
                      source_name(file, first.a), source_name(file, first.b))});
}

/// What the reply says of its own costs, and what else it asks for.
LineNotes remarks_of(const JsonCosts& reply) {
  constexpr int most_hints = 3;
  LineNotes notes = reply.cells.notes();
  if (reply.guessed_costs > 0) {
    notes.push_back({0, fmt::format("the router found no road for {}, and guessed from the "
                                    "straight line; its fallback_speed_cells list them",
                                    counted(reply.guessed_costs, "leg", "legs"))});
  }
  for (int hint = 0; hint < std::min(count(reply.hints), most_hints); ++hint)
    notes.push_back({0, "the router says " + router_quote(reply.hints[hint])});
  if (const std::optional<Message> unobeyed = reply.constraints.note())
    notes.push_back({0, *unobeyed});
  std::vector<std::string> fleet;
  for (const Element& member : reply.top.children) {
    if (is_among(member.name, "vehicles num_vehicles jobs depot starts ends"))
      fleet.push_back(quoted_text(member.name));
  }
  if (!fleet.empty()) {
    notes.push_back({0, message("only the matrix is read, not {}, and all its cities are visited; "
                                "set the routes with {} and {}",
                                in_words(fleet, "or"), Option::salesmen, Option::start)});
  }
  return notes;
}

[[noreturn]] void refuse_without_matrix(const Text& text, const JsonCosts& reply,
                                        const ReadOptions& options, Purpose purpose) {
  if (reply.cells.router() != RouterCells::Router::none) {
    const LineNotes failures = reply.cells.notes();
    fail_in(text.name, "it has no durations and no distances; {}",
            failures.empty() ? "ask the router for them" : failures[0].text);
  }
  if (purpose != Purpose::costs) refuse_foreign_text(text, options);
  fail_at(text.name, 1,
          "the JSON has no matrix; give a list of rows under the key 'matrix', or the table of "
          "OSRM, Valhalla, GraphHopper or Google");
}

/// Reads a matrix from JSON, as routers reply and other solvers ask, with the names and places of
/// the sources.
Input read_router_table(
    Text text,  // NOLINT(performance-unnecessary-value-param): the table's signature.
    const ReadOptions& options, Purpose purpose) {
  const JsonCosts reply = find_json_costs(text, options.cost_column);
  quote_refusal(text, reply);
  if (reply.matrices.empty()) refuse_without_matrix(text, reply, options, purpose);
  require_same_waypoints(text, reply);
  LineNotes notes;
  const JsonMatrix matrix = choose_matrix(text.name, reply.matrices, options.cost_column, notes);
  CostFile file = file_of(text, reply, matrix, options.edges);
  file.reading.origin = "the " + matrix.path;
  file.reading.unit = cost_unit_of(reply, matrix);
  const auto times = std::ranges::find_if(
      reply.matrices, [&](const JsonMatrix& other) { return cost_unit_of(reply, other) == "s"; });
  if (times != reply.matrices.end()) file.reading.times_column = times->key;
  const bool has_only_destinations =
      reply.sources.names.empty() && reply.top.child("destinations") != nullptr;
  set_sources(file, has_only_destinations ? reply.destinations : reply.sources);
  if (is_from_router(reply, matrix)) note_negative_costs(file);
  for (const LineNotes& more : {notes, remarks_of(reply)})
    file.notes.insert(file.notes.end(), more.begin(), more.end());
  return file;
}

}  // namespace

InstanceFormat router_table_instance_format() { return {is_json, read_router_table}; }

}  // namespace meguri::internal

#include "io/read/costs/router_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <optional>

#include "io/cells/cells.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Router = RouterCells::Router;

const Element* any_child(const Element& parent, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    if (const Element* found = parent.child(name)) return found;
  }
  return nullptr;
}

// Google's client libraries write the names of the Routes API with underscores.

const Element* origin_index(const Element& cell) {
  return any_child(cell, {"from_index", "originIndex", "origin_index"});
}

const Element* destination_index(const Element& cell) {
  return any_child(cell, {"to_index", "destinationIndex", "destination_index"});
}

/// In the order of `RouterCells::keys`.
std::array<const Element*, RouterCells::keys.size()> values_of(const Element& cell) {
  return {any_child(cell, {"time", "duration"}),
          any_child(cell, {"distance", "distanceMeters", "distance_meters"}),
          cell.child("duration_in_traffic"),
          any_child(cell, {"staticDuration", "static_duration"})};
}

/// The router whose cells stand in the last of these elements, judged by the keys around them.
Router router_of_row(std::span<const Element> path) {
  const auto is_named = [&](std::size_t from_end, std::string_view name) {
    return path.size() >= from_end && path[path.size() - from_end].name == name;
  };
  if (path.empty() || path.back().kind != Element::Kind::array) return Router::none;
  if (is_named(1, "elements") && is_named(3, "rows")) return Router::google_distance_matrix;
  const bool is_valhallas =
      is_named(1, "sources_to_targets") || (is_named(1, "") && is_named(2, "sources_to_targets"));
  return is_valhallas ? Router::valhalla : Router::none;
}

/// The Routes API leaves out every member that is 0, even an index.
bool is_routes_cell(const Element& element) {
  return any_child(element, {"originIndex", "destinationIndex", "origin_index",
                             "destination_index"}) != nullptr ||
         element.text_of("condition").starts_with("ROUTE_");
}

/// What the router says about a cell that it could not compute, or an empty string.
std::string failure_of(const Element& cell) {
  if (const Element* status = cell.child("status")) {
    if (status->kind == Element::Kind::text && status->text != "OK") return status->text;
    const std::string_view code = status->text_of("code");
    const std::string_view cause = status->text_of("message");
    if (!code.empty() && code != "0")
      return cause.empty() ? fmt::format("error {}", code) : std::string(cause);
  }
  return is_among(cell.text_of("condition"), "ROUTE_NOT_FOUND 2") ? "ROUTE_NOT_FOUND" : "";
}

}  // namespace

void RouterCells::Remarks::add(const Cell& cell, std::string_view remark) {
  if (remark.empty() || cell.from == cell.to || ++cells > 1) return;
  first = fmt::format("from source {} to {} it says {}", cell.from + 1, cell.to + 1,
                      quoted_text(remark));
}

bool RouterCells::take(std::span<const Element> ancestors, const Element& element) {
  if (!element.name.empty() && element.name != "elements") return false;
  const Router router = router_of_row(ancestors);
  if (element.kind == Element::Kind::array) {
    if (router == Router::none && element.name.empty()) return false;
    if (column_ > 0) ++row_;
    column_ = 0;
    return true;
  }
  if (router == Router::none && !is_routes_cell(element)) return false;
  add(router == Router::none ? Router::google_routes : router, element);
  return true;
}

void RouterCells::add(Router router, const Element& element) {
  router_ = router;
  const bool is_in_row = router != Router::google_routes;
  Cell cell{index_in(origin_index(element), is_in_row ? row_ : 0),
            index_in(destination_index(element), is_in_row ? column_++ : 0)};
  const std::string failure = failure_of(element);
  const auto values = values_of(element);
  const bool has_costs =
      std::ranges::any_of(values, [](const auto* own) { return own != nullptr; });
  cell.has_road = failure.empty() && (has_costs || element.child("condition") != nullptr);
  failures_.add(cell, failure);
  if (const Element* fallback = any_child(element, {"fallbackInfo", "fallback_info"}))
    fallbacks_.add(cell, fallback->text_of("reason"));
  for (int key = 0; key < count(keys); ++key) {
    if (values[key] == nullptr) continue;
    costs_[key].resize(cells_.size(), empty_cell);
    costs_[key].push_back(cost_in(*values[key]));
  }
  cells_.push_back(cell);
}

City RouterCells::index_in(const Element* index, City otherwise) const {
  if (index == nullptr) return otherwise;
  const std::int64_t number = parse_integer(index->text).value_or(-1);
  if (number < 0 || number >= max_matrix_cities) {
    fail_at(text_.name, index->line, "{} must be a whole number from 0 to {}, not {}", index->name,
            max_matrix_cities - 1, quoted_text(json_source(*index)));
  }
  return static_cast<City>(number);
}

/// Reads 123, "123s", {"value": 123} and {"seconds": 123}. Null is no road.
double RouterCells::cost_in(const Element& value) const {
  const Element* inner = any_child(value, {"value", "seconds"});
  const Element& number = inner != nullptr ? *inner : value;
  if (number.kind == Element::Kind::null) return infinity;
  if (number.kind == Element::Kind::object && number.children.empty()) return 0;
  std::string_view digits = number.text;
  if (digits.ends_with('s')) digits.remove_suffix(1);
  const std::optional<double> cost = digits.empty() ? std::nullopt : parse_cost(digits);
  if (!cost) fail_at(text_.name, value.line, no_cost_message(json_source(value)));
  return *cost;
}

City RouterCells::checked_size() const {
  const City sources = std::ranges::max(cells_, {}, &Cell::from).from + 1;
  const City destinations = std::ranges::max(cells_, {}, &Cell::to).to + 1;
  if (sources != destinations) {
    fail_in(text_.name,
            "it has {} and {}, so it is not square; ask the router for the table of all places",
            counted(sources, "source", "sources"),
            counted(destinations, "destination", "destinations"));
  }
  check_matrix_size(text_.name, sources);
  // Cells are checked before a matrix is made, since a few bytes can give a high index.
  std::vector<bool> is_given(static_cast<std::size_t>(sources) * sources);
  const auto at = [&](City from, City to) { return static_cast<std::size_t>(from) * sources + to; };
  for (const Cell& cell : cells_) {
    if (is_given[at(cell.from, cell.to)]) {
      fail_in(text_.name, "it has two costs from source {} to {}; {}", cell.from + 1, cell.to + 1,
              router_ == Router::google_routes
                  ? "ask for originIndex and destinationIndex, and give only one reply"
                  : "give only one reply");
    }
    is_given[at(cell.from, cell.to)] = true;
  }
  for (City from = 0; from < sources; ++from) {
    for (City to = 0; to < sources; ++to) {
      if (from == to || is_given[at(from, to)]) continue;
      fail_in(text_.name,
              "it says nothing of the way from source {} to {}; ask the router for the table of "
              "all places",
              from + 1, to + 1);
    }
  }
  return sources;
}

CostMatrix RouterCells::matrix(int key) const {
  CostMatrix whole = CostMatrix::filled(checked_size(), 0);
  for (std::size_t at = 0; at < cells_.size(); ++at) {
    const auto& [from, to, has_road] = cells_[at];
    double cost = at < costs_[key].size() ? costs_[key][at] : empty_cell;
    if (std::isnan(cost) && has_road && from != to && router_ != Router::google_routes) {
      fail_in(text_.name, "its {} lack the way from source {} to {}; choose other costs with {}",
              keys[key], from + 1, to + 1, Option::cost_column);
    }
    if (std::isnan(cost)) cost = 0;
    whole.at(from, to) = has_road ? cost : infinity;
  }
  return whole;
}

LineNotes RouterCells::notes() const {
  LineNotes notes;
  if (failures_.cells > 0) {
    notes.push_back({0, fmt::format("the router has no road for {}, which no tour may use; {}",
                                    counted(failures_.cells, "leg", "legs"), failures_.first)});
  }
  if (fallbacks_.cells > 0) {
    notes.push_back({0, fmt::format("the router used a fallback for {}, not the routing that was "
                                    "asked for; {}",
                                    counted(fallbacks_.cells, "leg", "legs"), fallbacks_.first)});
  }
  return notes;
}

}  // namespace meguri::internal

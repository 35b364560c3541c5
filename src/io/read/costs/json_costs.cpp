#include "io/read/costs/json_costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

class JsonCostsFinder {
 public:
  JsonCostsFinder(const Text& text, std::string_view wanted)
      : text_(text), wanted_(upper_case(wanted)), found_{RouterCells(text)} {}

  JsonCosts find() && {
    read_json(
        text_,
        [&](std::span<const Element> ancestors, const Element& element) {
          return take(ancestors, element);
        },
        [&](std::span<const Element> path, const JsonRows& rows) { take_rows(path, rows); });
    for (int key = 0; key < count(RouterCells::keys); ++key) {
      const std::string name(RouterCells::keys[key]);
      if (found_.cells.has(key)) add({name, name});
    }
    return std::move(found_);
  }

 private:
  /// Returns true to drop the element. Only small objects and short lists of numbers are held.
  bool take(std::span<const Element> ancestors, const Element& element) {
    constexpr std::size_t most_members = 100;
    if (found_.cells.take(ancestors, element)) return true;
    if (ancestors.empty()) {
      found_.top = element;
      return true;
    }
    const Element& parent = ancestors.back();
    if (parent.kind == Element::Kind::array) {
      if (ancestors.size() > 1) take_item(ancestors.subspan(1), element);
      return parent.name != "location" || parent.children.size() >= 2;
    }
    found_.constraints.see(element.name);
    const bool is_at_top = ancestors.size() == 1 ||
                           (ancestors.size() == 2 && ancestors[0].kind == Element::Kind::array);
    if (is_at_top && element.name == "error") found_.error = element;
    return ancestors.size() > 1 && parent.children.size() >= most_members;
  }

  /// `lists` lead from a member of the outermost object to the item.
  void take_item(std::span<const Element> lists, const Element& item) {
    // Older releases of Valhalla put the list of places into another list.
    const bool is_wrapped =
        lists.size() == 2 && lists[1].name.empty() && lists[1].kind == Element::Kind::array;
    if ((lists.size() > 1 && !is_wrapped) || item.kind == Element::Kind::array) return;
    const std::string& key = lists[0].name;
    if (key == "sources") add_waypoint(found_.sources, item);
    if (key == "destinations" || key == "targets") add_waypoint(found_.destinations, item);
    if (key == "origin_addresses" || key == "originAddresses")
      found_.sources.names.push_back(item.text);
    if (key == "destination_addresses" || key == "destinationAddresses")
      found_.destinations.names.push_back(item.text);
    if (key == "hints" && !item.text_of("message").empty())
      found_.hints.emplace_back(item.text_of("message"));
  }

  void add_waypoint(Waypoints& waypoints, const Element& waypoint) const {
    const auto number = [](std::string_view text) { return parse_real(text).value_or(infinity); };
    waypoints.names.emplace_back(waypoint.text_of("name"));
    const std::string_view metres =
        waypoint.text_of(waypoint.child("distance") != nullptr ? "distance" : "snapped_distance");
    waypoints.moved_km.push_back(parse_real(metres).value_or(0) / 1000);
    Point place{number(waypoint.text_of("lat")), number(waypoint.text_of("lon"))};
    if (const Element* pair = waypoint.child("location");
        pair != nullptr && pair->kind == Element::Kind::array && pair->children.size() == 2) {
      place = {number(pair->children[1].text), number(pair->children[0].text)};
      if (!could_be_place(place.x, place.y))
        fail_at(text_.name, pair->line, "a location must be a longitude and then a latitude");
    }
    if (could_be_place(place.x, place.y)) waypoints.places.push_back(place);
  }

  void take_rows(std::span<const Element> path, const JsonRows& rows) {
    constexpr std::int64_t fewest_rows = 3;  // Two pairs of numbers are more likely something else.
    const std::string& key = path.back().name;
    if (key == "fallback_speed_cells") found_.guessed_costs += rows.rows;
    const bool is_square = rows.rows >= fewest_rows && rows.rows == rows.first_width;
    if (std::ranges::count(matrix_keys, key) == 0 && upper_case(key) != wanted_ &&
        (!is_square || is_constraint_name(key)))
      return;
    std::vector<std::string> keys;
    for (const Element& step : path) {
      if (!step.name.empty()) keys.push_back(step.name);
    }
    add({join(keys, "."), key, rows});
  }

  /// Matrices in the items of one list have the same keys, so the later ones are numbered.
  void add(JsonMatrix matrix) {
    if (const int number = ++namesakes_[matrix.path]; number > 1)
      matrix.path += fmt::format("_{}", number);
    found_.matrices.push_back(std::move(matrix));
  }

  const Text& text_;
  std::string wanted_;
  JsonCosts found_;
  std::map<std::string, int> namesakes_;
};

}  // namespace

JsonCosts find_json_costs(const Text& text, std::string_view wanted) {
  return JsonCostsFinder(text, wanted).find();
}

}  // namespace meguri::internal

#include "io/read/tours/tour_readers.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

#include "io/markup/markup.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Kind = Element::Kind;

/// The last words of the keys that scripts store a tour under. If several are there, the first of
/// these counts. An array that is the whole document has an empty key.
constexpr std::array list_keys{"",      "STOPS",    "IDS",     "ROUTES",      "TOURS",  "TOUR",
                               "ROUTE", "PATH",     "ORDER",   "PERMUTATION", "CYCLE",  "SEQUENCE",
                               "NODES", "SOLUTION", "INDICES", "CITIES",      "VISITS", "EDGES"};
constexpr std::size_t no_key = list_keys.size();

std::size_t key_index(std::string_view key) {
  const std::string upper =
      upper_case(key.substr(key.size() - std::min<std::size_t>(key.size(), 20)));
  if (upper.empty()) return 0;
  return std::find_if(list_keys.begin() + 1, list_keys.end(),
                      [&](const char* word) { return upper.ends_with(word); }) -
         list_keys.begin();
}

/// The arrays of plain values under one key.
struct ValueLists {
  struct Value {
    std::string text;
    LineNumber line;
  };

  std::string key;
  std::vector<std::vector<Value>> lists;
  bool is_list_open = false;
};

class JsonTourReader {
 public:
  explicit JsonTourReader(RouteBuilder& builder) : builder_(builder), matcher_(builder) {}

  void read() {
    read_json(builder_.text(), [&](std::span<const Element> ancestors, const Element& element) {
      return take(ancestors, element);
    });
    if (has_stops_) return;
    if (!values_.empty()) return add_values(values_.begin()->second);
    fail_at(builder_.text().name, 1,
            is_report_ ? message("this is a report of solve, which holds no tour; save one with {}",
                                 Option::output)
                       : "this is not a tour: the JSON has no array of cities, by itself or under "
                         "a key such as \"tour\"");
  }

 private:
  bool take(std::span<const Element> ancestors, const Element& element) {
    if (ancestors.size() == 1 && element.name == "stopped_by") is_report_ = true;
    if (ancestors.size() == 1 && element.name == "open" && element.kind == Kind::boolean)
      builder_.set_open(element.text == "true");
    for (std::size_t at = 0; at + 1 < ancestors.size(); ++at) {
      if (ancestors[at].name == "stops" && ancestors[at + 1].kind == Kind::object) return false;
    }
    const bool is_listed = !ancestors.empty() && ancestors.back().kind == Kind::array;
    if (element.kind == Kind::object) {
      const bool is_stop =
          is_listed && (ancestors.back().name == "stops" ||
                        (ancestors.size() == 1 && values_.empty() && !has_routes_));
      if (is_stop) add_stop(element);
      return true;
    }
    if (element.kind == Kind::array) {
      if (element.name == "stops") has_routes_ = true;
      if (element.name == "stops") matcher_.end_route();
      for (auto& [index, values] : values_) values.is_list_open = false;
      return true;
    }
    if (is_listed) add_value(ancestors, element);
    return is_listed;
  }

  void add_stop(const Element& stop) {
    if (!std::exchange(has_stops_, true) && stop.child("leg") == nullptr &&
        stop.child("tour_leg") == nullptr)
      builder_.describe("a JSON array of stops");
    Properties fields;
    for (const Element& member : stop.children) {
      const bool is_nested = member.kind == Kind::object || member.kind == Kind::array;
      fields.push_back({member.name, is_nested ? json_source(member) : member.text});
    }
    matcher_.add(fields, std::nullopt, stop.line);
  }

  void add_value(std::span<const Element> ancestors, const Element& value) {
    const auto named = std::find_if(ancestors.rbegin(), ancestors.rend(),
                                    [](const Element& outer) { return !outer.name.empty(); });
    const std::string_view key = named != ancestors.rend() ? named->name : std::string_view();
    const std::size_t index = key_index(key);
    if (index == no_key) return;
    ValueLists& values = values_[index];
    if (values.lists.empty()) values.key = key;
    if (values.key != key) return;
    if (!std::exchange(values.is_list_open, true)) values.lists.emplace_back();
    const bool is_plain = value.kind == Kind::text || value.kind == Kind::number;
    if (!is_plain || (value.kind == Kind::number && !parse_integer(value.text))) {
      fail_at(builder_.text().name, value.line,
              "a city's id must be a whole number or a name, not {}",
              quoted_text(json_source(value)));
    }
    values.lists.back().push_back({value.text, value.line});
  }

  void add_values(const ValueLists& values) {
    builder_.describe(values.key.empty() ? "a JSON array"
                                         : "the JSON array " + quoted_text(values.key));
    NumberedTour tour;
    std::vector<ListedEdge> edges;
    for (const auto& list : values.lists) {
      NumberList& route = tour.routes.emplace_back();
      for (const auto& [text, line] : list) {
        const std::optional<CityId> number = parse_integer(text);
        if (!number) return add_names(values);
        route.push_back({*number, line});
      }
      if (route.size() == 2) edges.push_back({route[0].number, route[1].number, route[0].line});
    }
    // Routes of two stops would all begin at the depot.
    const auto begins_elsewhere = [&](const ListedEdge& edge) {
      return edge.from != edges[0].from;
    };
    if (edges.size() < tour.routes.size() || std::ranges::none_of(edges, begins_elsewhere))
      return add_numbered_tour(std::move(tour), builder_);
    builder_.describe("with a pair for each edge");
    add_edge_tour(edges, NumberedTour::Custom::none, builder_);
  }

  void add_names(const ValueLists& values) {
    for (const auto& list : values.lists) {
      for (const auto& [text, line] : list) matcher_.add_named(text, line);
      matcher_.end_route();
    }
  }

  RouteBuilder& builder_;
  StopMatcher matcher_;
  std::map<std::size_t, ValueLists> values_;  // By index into list_keys.
  bool has_stops_ = false;  // Whether objects have described stops; plain values then do not count.
  bool has_routes_ = false;  // Whether an array "stops" has ended.
  bool is_report_ = false;
};

}  // namespace

void read_json_tour(RouteBuilder& builder) { JsonTourReader(builder).read(); }

}  // namespace meguri::internal

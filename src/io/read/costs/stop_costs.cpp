#include "io/read/costs/cost_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "io/common/city_rows.hpp"
#include "io/read/table/columns.hpp"
#include "meguri/error.hpp"
#include "model/message.hpp"
#include "model/tour.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The cities of the cost file that one column of the stops names.
struct ColumnMatching {
  Columns::Index column = Columns::none;
  std::vector<City> chosen{};  // `no_city` for a stop that is missing or repeats another.
  City found = 0;
};

/// The column that names the most cities, with the ids and the names first among equals. A number
/// in some other column is more likely a load or the like than a label.
ColumnMatching best_matching(const Problem& stops, const CityRows& rows, const Cells& labels) {
  std::unordered_map<std::string, City> city_of;
  for (City city = 0; city < count(labels); ++city) city_of.emplace(label_key(labels[city]), city);
  const bool are_numbers = parse_integer(labels[0]) && parse_integer(labels.back());
  const Columns& roles = rows.columns();
  std::vector<Columns::Index> columns{roles[Role::id], roles[Role::name]};
  for (Columns::Index at = 0; at < count(rows.header()); ++at) {
    if (!roles.is_numeric(at) && (!are_numbers || is_numbering_heading(rows.header()[at])))
      columns.push_back(at);
  }
  ColumnMatching best;
  for (const Columns::Index column : columns) {
    if (column == Columns::none || best.found == stops.instance.size()) continue;
    ColumnMatching own{column};
    std::vector<bool> is_taken(labels.size());
    for (City stop = 0; stop < stops.instance.size(); ++stop) {
      const auto found = city_of.find(label_key(rows.row(stop)[column]));
      const bool is_free = found != city_of.end() && !is_taken[found->second];
      own.chosen.push_back(is_free ? found->second : no_city);
      if (is_free) is_taken[found->second] = true;
      own.found += is_free ? 1 : 0;
    }
    if (own.found > best.found) best = std::move(own);
  }
  return best;
}

[[noreturn]] void refuse_unmatched(const CityRows& rows, const CostFile& file,
                                   const ColumnMatching& matching) {
  const auto stop =
      static_cast<City>(std::ranges::find(matching.chosen, no_city) - matching.chosen.begin());
  const std::string label = label_key(rows.row(stop)[matching.column]);
  if (std::ranges::count(file.labels, label) > 0)
    fail_in(file.name, "two stops are its {}; each needs a label of its own", quoted_text(label));
  fail_in(file.name, "it has no costs for the stop {}; {} of the {} stops are found by their {}",
          quoted_text(label), matching.found, matching.chosen.size(),
          quoted_text(rows.header()[matching.column]));
}

/// A router moves each place only to the nearest road. So a table for another order shows.
std::optional<City> misplaced_stop(const Problem& stops, const std::vector<Point>& places) {
  constexpr double far_in_degrees = 0.005;
  for (City stop = 0; stop < count(places) && stops.is_on_globe(); ++stop) {
    const Point own = stops.place(stop);
    const double apart = euclidean(own, places[stop]);
    if (apart > far_in_degrees && std::ranges::any_of(places, [&](const Point& other) {
          return euclidean(own, other) < apart / 10;
        }))
      return stop;
  }
  return std::nullopt;
}

void note_order(Problem& stops, const std::string& name, City size) {
  if (size != stops.instance.size()) {
    fail_in(name, "it has costs for {}, but there are {}, and no labels match them",
            counted(size, "city", "cities"), counted(stops.instance.size(), "stop", "stops"));
  }
  stops.notes.push_back(name +
                        ": no labels match the stops, so its cities are taken in their order");
}

std::vector<City> chosen_cities(Problem& stops, const CostFile& file, const EdgeOptions& options) {
  const City size = stops.instance.size();
  const CityRows rows(stops);
  ColumnMatching matching =
      file.labels.empty() ? ColumnMatching() : best_matching(stops, rows, file.labels);
  if (matching.found == size) {
    if (file.size() > size && !options.via_paths) {
      stops.notes.push_back(
          fmt::format("{}: {} not among the stops, and left out", file.name,
                      counted(file.size() - size, "of its cities is", "of its cities are")));
    }
    return std::move(matching.chosen);
  }
  const bool may_go_by_order =
      file.are_labels_loose || (are_positions(file.labels) && file.size() == size);
  if (matching.found > 0 && !may_go_by_order) refuse_unmatched(rows, file, matching);
  if (!may_go_by_order && std::holds_alternative<CostGraph>(file.costs)) {
    fail_in(file.name,
            "no column of the stops holds its cities, such as {}; name that column with {}",
            quoted_text(file.labels[0]), Option::id);
  }
  note_order(stops, file.name, file.size());
  if (const std::optional<City> stop = misplaced_stop(stops, file.places)) {
    fail_in(file.name,
            "its source {} is far from the stop {}, and another is near; ask the router for the "
            "stops in their order",
            *stop + 1, quoted_text(stops.label(*stop)));
  }
  return identity_tour(size);
}

}  // namespace

void set_stop_costs(Problem& stops, Input costs, const EdgeOptions& options) {
  if (stops.instance.has_fixed_edges() || !stops.fixed_arcs.empty())
    throw InputError(message("fixed edges cannot be kept with {}; remove the FIXED_EDGES_SECTION",
                             Option::costs));
  if (auto* file = std::get_if<CostFile>(&costs)) {
    std::vector<City> chosen = chosen_cities(stops, *file, options);
    return set_file_costs(stops, std::move(*file), std::move(chosen), options);
  }
  auto& other = std::get<Problem>(costs);
  note_order(stops, printable(other.source.string()), other.instance.size());
  stops.take_costs(std::move(other));
}

}  // namespace meguri::internal

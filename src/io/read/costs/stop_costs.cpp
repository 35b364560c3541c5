#include "io/read/costs/cost_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/common/city_rows.hpp"
#include "io/read/constraints.hpp"
#include "io/read/costs/source_places.hpp"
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
  bool names_nodes = false;    // Whether its heading says so.
  bool is_likely = true;       // A number in a column such as "parcels" is no label.
  std::vector<City> chosen{};  // `no_city` for a stop that the file lacks.
  City found = 0;
  City distinct = 0;  // How many different cities were found.

  bool is_complete() const { return found == count(chosen); }
  bool has_repeats() const { return distinct < found; }
};

void require_same_size(const Problem& stops, const std::string& name, City size) {
  if (size == stops.instance.size()) return;
  fail_in(name, "it has costs for {}, but there are {}, and no labels match them",
          counted(size, "city", "cities"), counted(stops.instance.size(), "stop", "stops"));
}

constexpr const char* by_order_note =
    "no labels match the stops, so its cities are taken in their order";

/// Finds for each stop its city in a cost file. Notes on the choice are added to the file's.
class CityChooser {
 public:
  CityChooser(const Problem& stops, CostFile& file, const ReadOptions& options)
      : stops_(stops), rows_(stops), file_(file), options_(options) {}

  std::vector<City> choose() {
    std::vector<City> chosen = options_.node.empty() ? by_best_column() : by_named_column();
    const bool is_by_order = chosen.empty();
    if (is_by_order) {
      require_same_size(stops_, file_.name, file_.size());
      chosen = identity_tour(file_.size());
    }
    const bool do_places_agree = has_places() && check_source_places(stops_, file_, chosen);
    if (is_by_order && !do_places_agree && !is_order_noted_) note(by_order_note);
    if (const City rest = file_.size() - distinct_in(chosen);
        rest > 0 && !options_.edges.via_paths) {
      note(fmt::format("{} not among the stops, and left out",
                       counted(rest, "of its cities is", "of its cities are")));
    }
    return chosen;
  }

  /// The column by which `choose` has matched the stops, or none.
  Columns::Index column() const { return column_; }

 private:
  std::vector<City> take(ColumnMatching& own) {
    column_ = own.column;
    return std::move(own.chosen);
  }

  void note(Message text) { file_.notes.push_back({0, std::move(text)}); }
  bool has_places() const { return stops_.is_on_globe() && !file_.places.empty(); }
  const std::string& heading(const ColumnMatching& own) const { return rows_.header()[own.column]; }
  Message option_for(const ColumnMatching& own) const {
    return named_column(rows_.header(), heading(own)) == own.column && !heading(own).empty()
               ? mention(Option::node, printable(heading(own)))
               : mention(Option::node, own.column + 1);
  }

  City distinct_in(std::span<const City> chosen) const {
    std::vector<bool> is_taken(file_.size());
    for (const City city : chosen) {
      if (city != no_city) is_taken[city] = true;
    }
    return static_cast<City>(std::ranges::count(is_taken, true));
  }

  void match(std::span<ColumnMatching> matchings, const Cells& labels) const {
    std::unordered_map<std::string, City> city_of;
    for (City city = 0; city < count(labels); ++city)
      city_of.emplace(label_key(labels[city]), city);
    for (City stop = 0; stop < stops_.instance.size(); ++stop) {
      const Cells row = rows_.row(stop);
      for (ColumnMatching& own : matchings) {
        const auto found = city_of.find(label_key(row[own.column]));
        own.chosen.push_back(found != city_of.end() ? found->second : no_city);
        own.found += found != city_of.end() ? 1 : 0;
      }
    }
    for (ColumnMatching& own : matchings) own.distinct = distinct_in(own.chosen);
  }

  /// The cell of the first stop that was not found.
  std::string missing_label(const ColumnMatching& own) const {
    const auto stop =
        static_cast<City>(std::ranges::find(own.chosen, no_city) - own.chosen.begin());
    return quoted_text(label_key(rows_.row(stop)[own.column]));
  }

  [[noreturn]] void refuse_unmatched(const ColumnMatching& own, const Message& advice) const {
    fail_in(file_.name,
            "it has no costs for the stop {}; {} of the {} stops are found by their {}{}",
            missing_label(own), own.found, own.chosen.size(), quoted_text(heading(own)), advice);
  }

  std::vector<City> by_named_column() {
    const Columns::Index column = named_column(rows_.header(), options_.node);
    if (column == Columns::none) {
      throw InputError(message("{}: the stops have no column {}, only {}", Option::node,
                               quoted_text(options_.node), printable(in_words(rows_.header()))));
    }
    ColumnMatching own{column};
    match({&own, 1}, file_.labels);
    if (own.found == 0 && (file_.labels.empty() || file_.are_labels_loose))
      return by_numbers(column);
    if (!own.is_complete()) refuse_unmatched(own, "");
    for (City stop = 0; file_.are_labels_loose && stop < count(own.chosen); ++stop) {
      const std::string& label = file_.labels[own.chosen[stop]];
      if (std::ranges::count(file_.labels, label) == 1) continue;
      fail_in(file_.name,
              "several of its sources are called {}; give {} a column with their numbers from 1",
              quoted_text(label), Option::node);
    }
    return take(own);
  }

  std::vector<City> by_numbers(Columns::Index column) {
    Cells numbers(file_.size());
    for (City city = 0; city < file_.size(); ++city) numbers[city] = std::to_string(city + 1);
    ColumnMatching own{column};
    match({&own, 1}, numbers);
    if (!own.is_complete())
      refuse_unmatched(own,
                       fmt::format(", and its cities are numbered from 1 to {}", file_.size()));
    note(fmt::format("the stops' {} is taken for the number of its row, from 1",
                     quoted_text(heading(own))));
    return take(own);
  }

  /// The best comes first: the one that finds the most stops, then one whose heading names nodes,
  /// then one that gives each stop a city of its own, and then the ids and the names.
  std::vector<ColumnMatching> ranked_matchings() const {
    const bool are_numbers = parse_integer(file_.labels[0]) && parse_integer(file_.labels.back());
    const Columns& roles = rows_.columns();
    std::vector<ColumnMatching> all;
    for (Columns::Index at = 0; at < count(rows_.header()); ++at) {
      const std::string& name = rows_.header()[at];
      const bool is_own = at == roles[Role::id] || at == roles[Role::name];
      if (!is_own && (roles.is_numeric(at) || (are_numbers && is_constraint_name(name)))) continue;
      all.push_back(
          {at, is_node_heading(name),
           is_own || !are_numbers || is_node_heading(name) || is_numbering_heading(name)});
    }
    match(all, file_.labels);
    // Street names repeat by themselves, so they cannot say that two stops share a source.
    std::erase_if(all, [&](const ColumnMatching& own) {
      return file_.are_labels_loose && own.has_repeats();
    });
    const bool has_chosen_id = !options_.id.empty();
    std::ranges::stable_sort(all, std::greater<>(), [&](const ColumnMatching& own) {
      const bool is_id = own.column == roles[Role::id];
      return std::tuple(own.found > 0, own.is_likely, own.found, is_id && has_chosen_id,
                        own.names_nodes, !own.has_repeats(), is_id,
                        own.column == roles[Role::name]);
    });
    return all;
  }

  /// Names the other columns that would give the stops other cities. Throws InputError if a column
  /// of nodes fits most stops, since it then has a fault and the best column fits by chance.
  void check_rivals(std::span<const ColumnMatching> all) {
    const ColumnMatching& best = all[0];
    bool has_rival = false;
    for (const ColumnMatching& own : all.subspan(1)) {
      if (own.chosen == best.chosen) continue;
      if (own.is_complete() && (own.is_likely || !own.has_repeats() || file_.size() > best.found)) {
        has_rival = true;
        note(message(
            "the stops are matched by their {}, but their {} fits too; to take that, add {}",
            quoted_text(heading(best)), quoted_text(heading(own)), option_for(own)));
      } else if (own.names_nodes && !own.is_complete() && (own.found > 0 || !best.names_nodes)) {
        if (2 * own.found > best.found && options_.id.empty() && !best.names_nodes)
          refuse_unmatched(own, message("; to match them by their {}, add {}",
                                        quoted_text(heading(best)), option_for(best)));
        has_rival = true;
        note(message(
            "the stops are matched by their {}, since it lacks their {} {}; {} chooses the column",
            quoted_text(heading(best)), quoted_text(heading(own)), missing_label(own),
            Option::node));
      }
    }
    if (has_rival || !best.has_repeats() || best.names_nodes) return;
    note(message(
        "the stops are matched by their {}, which some of them share; {} chooses the column",
        quoted_text(heading(best)), Option::node));
  }

  /// Whether the stops lie nearer to the sources in their order than to those that a column names.
  bool do_places_overrule(const ColumnMatching& own) const {
    return has_places() && file_.size() == stops_.instance.size() &&
           km_to_sources(stops_, file_, identity_tour(file_.size())) <
               km_to_sources(stops_, file_, own.chosen);
  }

  /// Returns nothing if the stops go by their order.
  std::vector<City> by_best_column() {
    if (file_.labels.empty()) return {};
    std::vector<ColumnMatching> all = ranked_matchings();
    const bool has_likely = !all.empty() && all[0].found > 0 && all[0].is_likely;
    const bool may_go_by_order = file_.are_labels_loose || (are_positions(file_.labels) &&
                                                            file_.size() == stops_.instance.size());
    if (!all.empty() && all[0].is_complete()) {
      if (do_places_overrule(all[0])) return {};
      // Small numbers, such as those of zones or parcels, match positions by chance.
      const bool is_chance = may_go_by_order && all[0].has_repeats() && !all[0].names_nodes;
      if (has_likely && !is_chance) {
        if (!file_.are_labels_loose) check_rivals(all);
        return take(all[0]);
      }
    }
    if (has_likely && !may_go_by_order)
      refuse_unmatched(all[0], message("; {} chooses another column", Option::node));
    const bool needs_column = !may_go_by_order && std::holds_alternative<CostGraph>(file_.costs);
    if (const auto fit = std::ranges::find_if(all, &ColumnMatching::is_complete);
        fit != all.end()) {
      const Message advice = message("to match the stops by their {}, add {}",
                                     quoted_text(heading(*fit)), option_for(*fit));
      if (needs_column || file_.size() != stops_.instance.size())
        fail_in(file_.name, "no id or name of the stops is among its cities; {}", advice);
      is_order_noted_ = true;
      note(message("its cities are taken in their order; {}", advice));
    } else if (needs_column) {
      fail_in(file_.name,
              "no column of the stops holds its cities, such as {}; name that column with {}",
              quoted_text(file_.labels[0]), Option::node);
    }
    return {};
  }

  const Problem& stops_;
  CityRows rows_;
  CostFile& file_;
  const ReadOptions& options_;
  Columns::Index column_ = Columns::none;
  bool is_order_noted_ = false;
};

}  // namespace

void set_stop_costs(Problem& stops, Input costs, const ReadOptions& options) {
  if (stops.instance.has_fixed_edges() || !stops.fixed_arcs.empty())
    throw InputError(message("fixed edges cannot be kept with {}; remove the FIXED_EDGES_SECTION",
                             Option::costs));
  if (auto* file = std::get_if<CostFile>(&costs)) {
    CityChooser chooser(stops, *file, options);
    std::vector<City> chosen = chooser.choose();
    stops.node_column = chooser.column();
    return set_file_costs(stops, std::move(*file), chosen, options.edges);
  }
  auto& other = std::get<Problem>(costs);
  const std::string name = printable(other.source.string());
  if (!options.node.empty())
    fail_in(name, "{} is for an edge list, or a matrix in a table; this is TSPLIB", Option::node);
  require_same_size(stops, name, other.instance.size());
  stops.notes.push_back(located(name, 0, by_order_note));
  stops.take_costs(std::move(other));
}

}  // namespace meguri::internal

#include "io/read/tours/tour_readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <span>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/read/tour.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The lines of numbers in a text that some program printed, without the words around them.
struct NumberLines {
  struct Line {
    std::size_t first = 0;  // An index into `numbers`.
    std::int32_t size = 0;
    bool is_route = false;  // Whether a label such as "Route 2:" comes before it.
  };

  NumberList numbers;
  std::vector<Line> lines;
  /// The first third number of a line that is not whole, as an edge's length may be; it is listed
  /// as 0. Empty if there is none.
  std::string fraction;
  LineNumber fraction_line = 0;
  bool has_heading = false;          // Whether a line of other words came before the numbers.
  bool is_heading_of_edges = false;  // Whether that line is like "from,to".
  bool has_numbered_route = false;   // Whether some label is like CVRPLIB's "Route #1:".

  std::span<const ListedNumber> operator[](std::size_t line) const {
    return std::span(numbers).subspan(lines[line].first, lines[line].size);
  }
};

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  const std::string upper = upper_case(text);
  return std::ranges::any_of(words, [&](std::string_view word) { return has_part(upper, word); });
}

bool is_about_a_measure(std::string_view text) {
  return mentions(text, {"LENGTH", "DISTANCE", "COST", "OBJECTIVE", "LOAD", "TIME", "TOTAL"});
}

bool is_about_a_route(std::string_view text) {
  return mentions(text, {"ROUTE", "TOUR", "PATH", "VEHICLE", "SALESM", "ORDER", "SOLUTION",
                         "PERMUTATION", "SEQUENCE", "CYCLE"});
}

/// Replaces with blanks all that may stand between two numbers of a list.
std::string with_blanks(std::string_view line) {
  std::string text(line.substr(0, line.find("(#")));  // LKH appends a route's size and cost.
  const auto blank = [&](std::size_t at, std::size_t size) { text.replace(at, size, size, ' '); };
  // R begins each line with the index of its first number.
  if (const std::size_t end = text.find("] ");
      text.starts_with('[') && end != npos && std::all_of(&text[1], &text[end], is_digit))
    blank(0, end);
  for (const std::string_view mark : {"-->", "->", "=>", "→", " - ", "np.int64", "np.int32"}) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != npos;) blank(at, mark.size());
  }
  // OR-Tools' examples print values such as Load(4) or Time(0,5) after each stop.
  for (const std::string_view mark : {"Load(", "Time(", "Slack("}) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != npos;)
      blank(at, std::min(text.find(')', at), text.size()) - at);
  }
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_one_of(text[at], ",;|[](){}\"'>") ||
        (text[at] == '-' && at > 0 && is_digit(text[at - 1])))
      text[at] = ' ';
  }
  return text;
}

class NumberLineReader {
 public:
  explicit NumberLineReader(const Text& text) : file_(text) {}

  NumberLines read() && {
    while (file_.next_line() && upper_case(file_.rest().substr(0, 4)) != "EOF") read_line();
    if (found_.lines.empty()) {
      fail_at(file_.name(), 1,
              "this is not a tour: it has neither a TOUR_SECTION nor a list of the cities");
    }
    return std::move(found_);
  }

 private:
  void read_line() {
    const std::string_view line = file_.rest();
    if (line.starts_with("```")) return;  // A fence of Markdown.
    if (const std::optional<CityId> number = parse_integer(line)) {
      found_.numbers.push_back({*number, file_.line_number()});
      return end_line(found_.numbers.size() - 1);
    }
    if (found_.lines.empty() && (line.starts_with(',') || line.starts_with(';'))) {
      found_.has_heading = true;  // pandas gives its index no name, and the next column the name 0.
      return;
    }
    const std::size_t colon = line.substr(0, line.find("(#")).find_first_of(":=");
    if (colon != npos && !line.substr(colon).starts_with("=>"))
      return read_labelled(line.substr(0, colon), line.substr(colon + 1));
    const std::optional<std::string> word = read_numbers(line);
    if (!word) return;
    const bool begins_with_word = trimmed(with_blanks(line)).starts_with(*word);
    if (begins_with_word && is_about_a_measure(*word)) return;
    if (found_.lines.empty() && begins_with_word && !parse_real(*word) &&
        !is_missing_value(*word)) {
      found_.has_heading = true;
      found_.is_heading_of_edges =
          mentions(line, {"FROM", "NEXT", "SUCC", "SOURCE", "SRC", "ORIGIN", "TAIL", "START"});
      return;
    }
    refuse(*word);
  }

  /// Any label but a route's begins a remark.
  void read_labelled(std::string_view label, std::string_view rest) {
    if (!is_about_a_route(label) || is_about_a_measure(label)) return;
    begins_route_ = true;
    if (label.find('#') != npos) found_.has_numbered_route = true;
    const std::optional<std::string> word = read_numbers(rest);
    if (word && is_digit(trimmed(with_blanks(rest))[0])) refuse(*word);
  }

  /// Adds a line of numbers. If some word is none, adds nothing and returns that word.
  std::optional<std::string> read_numbers(std::string_view line) {
    const std::size_t first = found_.numbers.size();
    const std::string text = with_blanks(line);
    for (std::string_view rest = trimmed(text); !rest.empty();) {
      const std::string_view word(rest.begin(), std::ranges::find_if(rest, is_blank));
      rest = trimmed(rest.substr(word.size()));
      const std::optional<CityId> number = parse_integer(word);
      if (!number && (found_.numbers.size() != first + 2 || !parse_real(word))) {
        found_.numbers.resize(first);
        return std::string(word);
      }
      if (!number && found_.fraction.empty()) {
        found_.fraction = word;
        found_.fraction_line = file_.line_number();
      }
      found_.numbers.push_back({number.value_or(0), file_.line_number()});
    }
    if (found_.numbers.size() > first) end_line(first);
    return std::nullopt;
  }

  void end_line(std::size_t first) {
    found_.lines.push_back({first, static_cast<std::int32_t>(found_.numbers.size() - first),
                            std::exchange(begins_route_, false)});
  }

  [[noreturn]] void refuse(std::string_view word) const {
    file_.fail("a city's id must be a whole number, not {}", quoted_text(word));
  }

  WordReader file_;
  NumberLines found_;
  bool begins_route_ = false;
};

/// Finds the whole numbers of a text, parted by blanks, commas, semicolons, brackets, dashes or
/// arrows. Skips comments, a heading, and remarks such as "Cost: 252". Throws InputError for any
/// other word.
NumberLines read_number_lines(const Text& text) { return NumberLineReader(text).read(); }

using Custom = NumberedTour::Custom;
using Line = NumberLines::Line;

class ListReader {
 public:
  explicit ListReader(RouteBuilder& builder)
      : builder_(builder),
        cities_(builder.problem().instance.size()),
        list_(read_number_lines(builder.text())) {}

  void read() {
    skip_column_number();
    const bool has_labels = std::ranges::any_of(list_.lines, &Line::is_route);
    const bool is_plain = !has_labels && lists_each_id_once();
    if (!is_plain && (read_indexed() || read_edges())) return;
    if (!list_.fraction.empty()) {
      fail_at(builder_.text().name, list_.fraction_line,
              "a city's id must be a whole number, not {}", quoted_text(list_.fraction));
    }
    if (has_labels || (!is_plain && has_route_on_each_line())) return read_routes(has_labels);
    if (!is_plain && begins_with_count()) return read_counted();
    read_plain(is_plain);
  }

 private:
  /// pandas heads an unnamed column with 0. It shows where a whole tour follows from city 0.
  void skip_column_number() {
    if (cities_ == 1 || std::ssize(list_.lines) <= cities_ || !is_table(0, 1, 1) ||
        list_.numbers[0].number != 0 || list_.numbers[1].number != 0)
      return;
    list_.numbers.erase(list_.numbers.begin());
    list_.lines.pop_back();
    list_.has_heading = true;
  }

  /// Whether the numbers, apart from the -1 that ends a route, are a whole tour as they stand.
  bool lists_each_id_once() const {
    std::vector<bool> is_listed(cities_);
    City listed = 0;
    for (const ListedNumber& number : list_.numbers) {
      const std::optional<City> city = builder_.problem().ids.find(number.number);
      if (!city && number.number == -1) continue;
      if (!city || is_listed[*city]) return false;
      is_listed[*city] = true;
      ++listed;
    }
    return listed == cities_;
  }

  /// Whether all lines from `first` on have one size, from `least` to `most`.
  bool is_table(std::size_t first, int least, int most) const {
    if (first >= list_.lines.size()) return false;
    const int size = list_.lines[first].size;
    return size >= least && size <= most &&
           std::all_of(list_.lines.begin() + first, list_.lines.end(),
                       [&](const Line& line) { return line.size == size; });
  }

  std::vector<ListedEdge> edges_from(std::size_t first) const {
    std::vector<ListedEdge> edges;
    for (std::size_t at = first; at < list_.lines.size(); ++at)
      edges.push_back({list_[at][0].number, list_[at][1].number, list_[at][0].line});
    return edges;
  }

  /// linkern writes the numbers of cities and of edges, and then each edge with its length.
  bool read_edges() {
    const auto rows = std::ssize(list_.lines) - 1;
    const bool has_counts = list_[0].size() == 2 && is_table(1, 2, 3) &&
                            (list_[0][0].number == list_[0][1].number ||
                             (list_[1].size() == 3 && list_[0][1].number == rows));
    if (!has_counts && !is_table(0, 2, 3)) return false;
    const std::vector<ListedEdge> edges = edges_from(has_counts ? 1 : 0);
    if (!has_counts && !is_chain(edges) && (has_route_on_each_line() || !has_each_end_twice(edges)))
      return false;
    builder_.describe(has_counts ? "a list of edges, as linkern writes it" : "a list of edges");
    if (has_counts && list_[0][1].number != rows) {
      builder_.refuse(list_[0][0].line, fmt::format("{} edges are promised, but {} follow",
                                                    list_[0][1].number, rows));
    }
    add_edge_tour(edges, has_counts ? Custom::positions : Custom::none, builder_);
    return true;
  }

  static bool has_each_end_twice(const std::vector<ListedEdge>& edges) {
    std::vector<CityId> ends;
    for (const ListedEdge& edge : edges) ends.insert(ends.end(), {edge.from, edge.to});
    std::ranges::sort(ends);
    for (std::size_t at = 0; at < ends.size(); at += 2) {
      if (ends[at] != ends[at + 1]) return false;
    }
    return true;
  }

  /// Whether there are two columns, of which the first counts up from 0 or 1. Only the heading
  /// tells them from edges that leave each city in turn.
  bool has_index() const {
    if (!list_.has_heading || list_.is_heading_of_edges || list_.lines.size() < 3 ||
        !is_table(0, 2, 2))
      return false;
    const CityId first = list_[0][0].number;
    if (first != 0 && first != 1) return false;
    for (std::size_t at = 0; at < list_.lines.size(); ++at) {
      if (list_[at][0].number != first + static_cast<CityId>(at)) return false;
    }
    return true;
  }

  /// pandas and R write the row's number before each value.
  bool read_indexed() {
    if (!has_index()) return false;
    NumberList route;
    for (std::size_t at = 0; at < list_.lines.size(); ++at) route.push_back(list_[at][1]);
    builder_.describe("a list of cities in its second column");
    add_numbered_tour({{std::move(route)}}, builder_);
    return true;
  }

  bool has_route_on_each_line() const {
    for (std::size_t at = 0; at < list_.lines.size(); ++at) {
      const auto line = list_[at];
      if (line.size() < 2 || line[0].number != list_[0][0].number || line.back().number == -1)
        return false;
    }
    return list_.lines.size() > 1;
  }

  /// A labelled route may go on over several lines, unless each of them begins at the depot.
  void read_routes(bool has_labels) {
    const bool is_line_a_route = has_route_on_each_line();
    NumberedTour tour;
    for (std::size_t at = 0; at < list_.lines.size(); ++at) {
      if (at == 0 || is_line_a_route || list_.lines[at].is_route) tour.routes.emplace_back();
      tour.routes.back().insert(tour.routes.back().end(), list_[at].begin(), list_[at].end());
    }
    builder_.describe(tour.routes.size() > 1 ? fmt::format("{} routes", tour.routes.size())
                                             : "one route");
    if (has_labels && leaves_out_depot(tour)) {
      builder_.describe("which leave out the depot, as CVRPLIB's do");
      for (NumberList& route : tour.routes) route.insert(route.begin(), {0, route[0].line});
      tour.custom = Custom::positions;
    }
    add_numbered_tour(std::move(tour), builder_);
  }

  /// Whether the routes hold just the numbers from 1 to one less than the cities.
  bool leaves_out_depot(const NumberedTour& tour) const {
    const auto is_customer = [&](const ListedNumber& listed) {
      return listed.number >= 1 && listed.number < cities_;
    };
    return (list_.has_numbered_route || tour.routes.size() > 1) &&
           std::ssize(list_.numbers) == cities_ - 1 &&
           std::ranges::all_of(list_.numbers, is_customer);
  }

  /// Whether the first number counts the others. If each number has its own line, it could also be
  /// a city, and so it counts only where it cannot be one.
  bool begins_with_count() const {
    if (list_[0].size() != 1 || list_.lines.size() < 2) return false;
    const CityId first = list_[0][0].number;
    const std::span<const ListedNumber> rest = std::span(list_.numbers).subspan(1);
    if (list_[1].size() > 1) return first == std::ssize(rest) || first == cities_;
    const auto lists = [&](CityId number) {
      return std::ranges::count(rest, number, &ListedNumber::number) > 0;
    };
    return first == std::ssize(rest) && first + 1 != cities_ &&
           (lists(0) || (lists(first) && rest.back().number != first));
  }

  void read_counted() {
    const ListedNumber promised = list_.numbers[0];
    NumberList route(list_.numbers.begin() + 1, list_.numbers.end());
    builder_.describe("a count and then the cities, as in Concorde's .sol");
    const bool is_closed = route[0].number == route.back().number;
    if (promised.number != std::ssize(route) &&
        !(is_closed && promised.number == std::ssize(route) - 1)) {
      builder_.refuse(promised.line, fmt::format("{} cities are promised, but {} follow",
                                                 promised.number, route.size()));
    }
    add_numbered_tour({{std::move(route)}, Custom::positions}, builder_);
  }

  void read_plain(bool is_whole) {
    if (list_.has_heading || !is_whole)
      builder_.describe(list_.has_heading ? "a list under a heading" : "a list");
    add_numbered_tour({cut_at_minus_ones(list_.numbers, builder_.problem())}, builder_);
  }

  RouteBuilder& builder_;
  City cities_;
  NumberLines list_;
};

}  // namespace

void read_list_tour(RouteBuilder& builder) { ListReader(builder).read(); }

}  // namespace meguri::internal

#include "io/read/costs/cost_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <set>
#include <span>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/rows.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/no_edge.hpp"
#include "model/tour.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Index = Columns::Index;

/// Pairs of headings, in upper case and without punctuation or a word such as "id" or "node".
constexpr auto end_headings =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"FROM", "TO"},
                                                                  {"SOURCE", "TARGET"},
                                                                  {"SOURCE", "DESTINATION"},
                                                                  {"SOURCE", "DEST"},
                                                                  {"ORIGIN", "DESTINATION"},
                                                                  {"ORIGIN", "DEST"},
                                                                  {"ORIG", "DEST"},
                                                                  {"SRC", "DST"},
                                                                  {"SRC", "DEST"},
                                                                  {"START", "END"},
                                                                  {"TAIL", "HEAD"},
                                                                  {"INPUT", "TARGET"},
                                                                  {"U", "V"},
                                                                  {"I", "J"},
                                                                  {"VON", "NACH"}});

constexpr std::string_view cost_words =
    "COST COSTS WEIGHT DISTANCE DIST LENGTH DURATION TIME KM MILES METERS METRES MINUTES SECONDS "
    "PRICE KOSTEN ENTFERNUNG";

std::string letters_of(std::string_view heading) {
  std::string letters = upper_case(heading);
  std::erase_if(letters, [](char c) { return (c < 'A' || c > 'Z') && (c < '0' || c > '9'); });
  return letters;
}

std::string end_heading(std::string_view heading) {
  const std::string all = letters_of(heading);
  std::string_view letters = all;
  for (const std::string_view filler : {"ID", "NAME", "NODE", "CITY", "STOP", "JOB"}) {
    if (letters.size() <= filler.size()) continue;
    if (letters.ends_with(filler)) letters.remove_suffix(filler.size());
    if (letters.starts_with(filler)) letters.remove_prefix(filler.size());
  }
  return std::string(letters);
}

std::optional<std::array<Index, 2>> end_columns(const Cells& header) {
  Cells words;
  for (const std::string& heading : header) words.push_back(end_heading(heading));
  const auto column = [&](std::string_view word) {
    return static_cast<Index>(std::ranges::find(words, word) - words.begin());
  };
  for (const auto& [from, to] : end_headings) {
    if (std::max(column(from), column(to)) < count(words)) return {{column(from), column(to)}};
  }
  // As in "node1", "node2" or "city_a", "city_b".
  for (Index at = 0; at + 1 < count(words); ++at) {
    const bool is_pair =
        (words[at] == "1" && words[at + 1] == "2") || (words[at] == "A" && words[at + 1] == "B");
    if (is_pair && letters_of(header[at]).size() > 1) return {{at, at + 1}};
  }
  return std::nullopt;
}

/// For a table that is known to be an edge list: headings such as "from_location" and
/// "to_location", which differ only in such a pair of words at their start or end.
std::optional<std::array<Index, 2>> paired_columns(const Cells& header) {
  Cells words;
  for (const std::string& heading : header) words.push_back(letters_of(heading));
  for (const auto& [from, to] : end_headings) {
    for (Index at = 0; from.size() > 1 && at < count(words); ++at) {
      const std::string& word = words[at];
      if (!word.starts_with(from) && !word.ends_with(from)) continue;
      const std::string partner = word.starts_with(from)
                                      ? std::string(to).append(word, from.size())
                                      : word.substr(0, word.size() - from.size()).append(to);
      const auto other = static_cast<Index>(std::ranges::find(words, partner) - words.begin());
      if (other < count(words)) return {{at, other}};
    }
  }
  return std::nullopt;
}

bool is_cost_heading(std::string_view heading) {
  const std::string letters = letters_of(heading);
  if (letters.ends_with("TIMESTAMP") || letters.ends_with("DATETIME")) return false;
  return std::ranges::any_of(split(cost_words, ' '), [&](std::string_view word) {
    return letters.starts_with(word) || letters.ends_with(word);
  });
}

/// The header, if there is one, and the rows from the first edge on.
struct EdgeTop {
  const SampledRow* header = nullptr;
  std::span<const SampledRow> data{};
};

EdgeTop find_top(const CostSample& sample, std::optional<bool> has_header) {
  const std::span<const SampledRow> rows = sample.rows;
  const auto is_edge = [&](const SampledRow& row) {
    return row.cells.size() > 2 && row.width() > 1 &&
           std::any_of(row.cells.begin() + 2, row.cells.begin() + std::max(3, row.width()),
                       is_cost);
  };
  const auto is_headed = [](const SampledRow& row) {
    return row.numbers == 0 && end_columns(row.cells).has_value();
  };
  auto first = std::ranges::find_if(
      rows, [&](const SampledRow& row) { return is_headed(row) || is_edge(row); });
  if (first == rows.end()) return {};
  if (has_header != false && is_headed(*first)) return {&*first, {first + 1, rows.end()}};
  const bool follows_text =
      first != rows.begin() && first[-1].width() >= first->width() && first[-1].numbers == 0;
  if (follows_text && has_header != false) return {&first[-1], {first, rows.end()}};
  if (has_header == true) return {&*first, {first + 1, rows.end()}};
  return {nullptr, {first, rows.end()}};
}

Index cost_column(const Text& text, const EdgeTop& top, const Cells& header,
                  const std::array<Index, 2>& ends, const ReadOptions& options) {
  const LineNumber line = top.header != nullptr ? top.header->line : top.data[0].line;
  if (!options.cost_column.empty()) {
    const Index named = named_column(header, options.cost_column);
    if (named == Columns::none || named == ends[0] || named == ends[1])
      fail_at(text.name, line, "{}: there is no column of costs {}", Option::cost_column,
              quoted_text(options.cost_column));
    return named;
  }
  std::vector<Index> others;
  for (Index at = 0; at < count(header); ++at) {
    if (at != ends[0] && at != ends[1]) others.push_back(at);
  }
  const auto narrow = [&](const auto& is_kept) {
    if (std::ranges::any_of(others, is_kept)) std::erase_if(others, std::not_fn(is_kept));
  };
  narrow([&](Index at) {
    return std::ranges::any_of(top.data,
                               [&](const SampledRow& row) { return is_number(row.cell(at)); });
  });
  narrow([&](Index at) { return !header[at].empty(); });
  narrow([&](Index at) { return !letters_of(header[at]).starts_with("REVERSE"); });
  narrow([&](Index at) { return is_cost_heading(header[at]); });
  narrow([&](Index at) { return is_among(letters_of(header[at]), "COST WEIGHT"); });
  if (others.size() == 1) return others[0];
  if (others.empty()) fail_at(text.name, line, "an edge list needs a third column, with the costs");
  const auto shown = [&](Index at) {
    return header[at].empty() ? std::to_string(at + 1) : quoted_text(header[at]);
  };
  fail_at(text.name, line, "the columns {} and {} could both be the cost; choose one with {}",
          shown(others[0]), shown(others[1]), Option::cost_column);
}

/// pgRouting's column for the way back: "reverse_cost" beside "cost", or "reverse_cost_s" beside
/// "cost_s". Notes a column about direction that it does not use.
Index reverse_column(const Cells& header, Index costs, LineNotes& notes) {
  const auto column = [&](const std::string& letters) {
    const auto found = std::ranges::find(header, letters, letters_of);
    return found == header.end() ? Columns::none : static_cast<Index>(found - header.begin());
  };
  Index reverse = column("REVERSE" + letters_of(header[costs]));
  if (reverse == Columns::none && column("COST") == Columns::none) reverse = column("REVERSECOST");
  if (reverse != Columns::none && reverse != costs) return reverse;
  for (const std::string& heading : header) {
    if (&heading == &header[costs] || !is_among(letters_of(heading), "REVERSECOST ONEWAY"))
      continue;
    notes.push_back(
        {0,
         message("the column {} is ignored, and a negative cost is a cost; for one-way edges, "
                 "give the way back in a column {}, or list each allowed direction and add {}",
                 quoted_text(heading), quoted_text("reverse_" + header[costs]), Option::directed)});
  }
  return Columns::none;
}

/// Adds the ways of a row that has a cost for each direction. A negative one means no such way.
void add_ways(EdgeList& edges, std::string_view from, std::string_view to, double there,
              double back, LineNumber line) {
  const bool leads_there = there >= 0 && there < infinity;
  const bool leads_back = back >= 0 && back < infinity;
  if (leads_there || !leads_back) edges.add(from, to, leads_there ? there : infinity, line);
  if (leads_back) edges.add(to, from, back, line);  // NOLINT(readability-suspicious-call-argument)
}

/// The columns of an edge's two cities. Notes what it has to assume about the header.
std::array<Index, 2> choose_ends(const Cells& header, bool has_header, const ReadOptions& options,
                                 LineNotes& notes) {
  if (const auto named = end_columns(header)) return *named;
  if (const auto paired = paired_columns(header)) return *paired;
  const Index first = has_header && header[0].empty() ? 1 : 0;  // After pandas' index.
  if (has_header && first + 1 < count(header) &&
      (options.edges.is_directed || count(header) > first + 3)) {
    notes.push_back({0, fmt::format("each edge is taken to lead from its {} to its {}; otherwise "
                                    "name the columns from and to",
                                    quoted_text(header[first]), quoted_text(header[first + 1]))});
  }
  return {first, first + 1};
}

/// Whether some name is in both of the first two columns, on different rows.
bool share_names(std::span<const SampledRow> rows) {
  std::set<std::string_view> firsts;
  for (const SampledRow& row : rows) {
    if (row.cell(0) != row.cell(1)) firsts.insert(row.cell(0));
  }
  return std::ranges::any_of(rows,
                             [&](const SampledRow& row) { return firsts.contains(row.cell(1)); });
}

}  // namespace

EdgeList::EdgeList(std::string name, const EdgeOptions& options)
    : file_{std::move(name), {}, {"the edges"}},
      graph_{.direction = options.is_directed ? Direction::directed : Direction::symmetric},
      no_edge_(options.no_edge) {}

City EdgeList::city_of(std::string_view label) {
  const auto [found, is_new] = cities_.try_emplace(label_key(label), count(file_.labels));
  if (is_new) file_.labels.push_back(found->first);
  return found->second;
}

void EdgeList::add(std::string_view from, std::string_view to, double cost, LineNumber line) {
  const auto fail = [&](std::string_view cause) { fail_at(file_.name, line, cause); };
  if (from.empty() || to.empty()) fail("an edge needs two cities, but one is missing");
  if (graph_.edges.size() == max_listed_edges)
    fail(fmt::format("more than the limit of {} edges", max_listed_edges));
  graph_.edges.push_back({city_of(from), city_of(to), unless_marked(cost, no_edge_)});
  lines_.push_back(line);
}

/// Compares the edges that join the same two cities.
void EdgeList::check_repeats() {
  const std::vector<CostEdge>& edges = graph_.edges;
  std::vector<std::pair<std::int64_t, std::int32_t>> pairs;
  pairs.reserve(edges.size());
  for (const auto& [from, to, cost] : edges)
    pairs.emplace_back(std::int64_t{std::min(from, to)} << 32 | std::max(from, to), count(pairs));
  std::ranges::sort(pairs);
  LineNumber first_repeat = std::numeric_limits<LineNumber>::max();
  for (std::size_t next = 0; next < pairs.size();) {
    std::array cheapest{-1, -1};  // For each direction.
    for (const std::int64_t pair = pairs[next].first;
         next < pairs.size() && pairs[next].first == pair; ++next) {
      const std::int32_t at = pairs[next].second;
      int& own = cheapest[edges[at].from < edges[at].to ? 0 : 1];
      if (own >= 0 && edges[at].cost != edges[own].cost)
        first_repeat = std::min(first_repeat, lines_[at]);
      if (own < 0 || edges[at].cost < edges[own].cost) own = at;
    }
    const auto [early, late] = std::minmax(cheapest[0], cheapest[1]);
    if (early < 0 || graph_.direction == Direction::directed) continue;
    const double there = edges[early].cost;
    const double back = edges[late].cost;
    if (there == back || std::abs(there - back) <= 1e-9 * std::min(std::abs(there), std::abs(back)))
      continue;
    fail_at(
        file_.name, lines_[late],
        "from {} to {} costs {}, but the other way {} on line {}; if edges lead one way, add {}",
        quoted_text(file_.labels[edges[late].from]), quoted_text(file_.labels[edges[late].to]),
        back, there, lines_[early], Option::directed);
  }
  if (first_repeat == std::numeric_limits<LineNumber>::max()) return;
  file_.notes.push_back(
      {first_repeat,
       "this edge was listed before with another cost; of such edges the cheapest counts"});
}

void EdgeList::sort_numbered_cities() {
  std::vector<std::int64_t> numbers;
  for (const std::string& label : file_.labels) {
    const std::optional<std::int64_t> number = parse_integer(label);
    if (!number) return;
    numbers.push_back(*number);
  }
  Tour order = identity_tour(graph_.size);
  std::ranges::stable_sort(order, {}, [&](City city) { return numbers[city]; });
  const std::vector<Position> position = positions_in(order);
  for (CostEdge& edge : graph_.edges) edge = {position[edge.from], position[edge.to], edge.cost};
  Cells sorted;
  sorted.reserve(order.size());
  for (const City city : order) sorted.push_back(std::move(file_.labels[city]));
  file_.labels = std::move(sorted);
}

CostFile EdgeList::finish() && {
  if (graph_.edges.empty()) fail_at(file_.name, 1, "the file has no edge");
  cities_ = {};
  graph_.size = count(file_.labels);
  check_repeats();
  sort_numbered_cities();
  note_case_twins(file_);
  if (const auto doubt = no_edge_ ? std::nullopt : doubt_about_marks(graph_))
    file_.notes.push_back({0, *doubt});
  file_.costs = std::move(graph_);
  return std::move(file_);
}

EdgeLikeness edge_likeness(const CostSample& sample) {
  const auto [header, data] = find_top(sample, std::nullopt);
  if (sample.names_coordinates) return EdgeLikeness::none;
  if (header != nullptr && end_columns(header->cells) &&
      std::ranges::none_of(header->cells, [&](const std::string& heading) {
        return !data.empty() && joined_heading(heading) &&
               split_point(data[0].cell(static_cast<Index>(&heading - header->cells.data())));
      }))
    return header->width() > 2 ? EdgeLikeness::headings : EdgeLikeness::numbers;
  const auto are_most = [rows = data](const auto& passes) {
    return 10 * std::ranges::count_if(rows,
                                      [&](const SampledRow& row) {
                                        return row.width() == 3 && is_cost(row.cells[2]) &&
                                               passes(row.cells[0]) && passes(row.cells[1]);
                                      }) >
           8 * count(rows);
  };
  const bool names_cost = header != nullptr && is_cost_heading(header->cell(2));
  if (are_most([](const std::string& cell) { return parse_integer(cell).has_value(); }))
    return names_cost && share_names(data) ? EdgeLikeness::names : EdgeLikeness::numbers;
  const bool has_names = are_most([](const std::string& cell) { return !is_number(cell); });
  return has_names && (((header == nullptr || names_cost) && data.size() > 2) || share_names(data))
             ? EdgeLikeness::names
             : EdgeLikeness::none;
}

CostFile read_edge_table(const Text& text, const CostSample& sample, const ReadOptions& options) {
  const EdgeTop top = find_top(sample, options.has_header);
  if (top.data.empty())
    fail_at(text.name, 1, "an edge list needs rows with two cities and a cost, but there are none");
  const Cells header =
      top.header != nullptr
          ? Cells(top.header->cells.begin(), top.header->cells.begin() + top.header->width())
          : Cells(std::max(3, top.data[0].width()));
  LineNotes notes;
  const std::array<Index, 2> ends = choose_ends(header, top.header != nullptr, options, notes);
  const Index costs = cost_column(text, top, header, ends, options);
  const Index reverse = reverse_column(header, costs, notes);
  std::optional<LineNumber> edge_like_comment;
  const auto for_each_row = [&](const auto& visit) {
    for (RowReader row(text, sample.dialect, top.data[0].offset, top.data[0].line); row.next();) {
      const Cells& cells = row.cells();
      if (row.is_comment() && !edge_like_comment && cells.size() == header.size() &&
          is_number(row.cell(costs)))
        edge_like_comment = row.line();
      if (row.is_comment() || cells[0].starts_with(markdown_fence)) continue;
      if (count(cells) <= std::max({ends[0], ends[1], costs, reverse}) ||
          (!row.cell(count(header)).empty() && !row.cell(count(header)).starts_with('#'))) {
        row.fail("the row has {}, but the edge list has {} columns",
                 counted(count(cells), "cell", "cells"), header.size());
      }
      visit(row);
    }
  };
  DecimalMarkDetector detector(options);
  if (sample.dialect.delimiter != ',' || text.content.find('"') != npos) {
    for_each_row([&](const RowReader& row) {
      detector.add(row.cells()[costs], Role::x, row.line());
      if (reverse != Columns::none) detector.add(row.cells()[reverse], Role::x, row.line());
    });
  }
  for (const SampledRow* row = sample.rows.data(); row != top.data.data(); ++row) {
    if (row != top.header) notes.push_back({row->line, title_note});
  }
  const char mark = detector.decimal_mark(text, sample.dialect.delimiter, false, notes);
  EdgeList edges(text.name, {.is_directed = options.edges.is_directed || reverse != Columns::none,
                             .no_edge = options.edges.no_edge});
  for_each_row([&](const RowReader& row) {
    const Cells& cells = row.cells();
    const auto cost_in = [&](Index column) {
      const std::optional<double> cost = parse_cost(cells[column], mark);
      if (!cost) row.fail("{}", no_cost_message(cells[column]));
      return *cost;
    };
    const double cost = cost_in(costs);
    if (reverse == Columns::none)
      return edges.add(cells[ends[0]], cells[ends[1]], cost, row.line());
    add_ways(edges, cells[ends[0]], cells[ends[1]], cost, cost_in(reverse), row.line());
  });
  if (edge_like_comment)
    notes.push_back(
        {*edge_like_comment, message("it is taken for a comment; if it is an edge, add {}",
                                     mention(Option::comment, "none"))});
  CostFile file = std::move(edges).finish();
  file.notes.insert(file.notes.begin(), notes.begin(), notes.end());
  if (!header[costs].empty())
    file.reading.origin = fmt::format("the edges' {}", printable(header[costs]));
  if (reverse != Columns::none) file.reading.origin += " and " + printable(header[reverse]);
  file.reading.unit = cost_heading_unit(header[costs]);
  return file;
}

}  // namespace meguri::internal

#include "io/read/costs/cost_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <span>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/constraints.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/rows.hpp"
#include "model/message.hpp"
#include "model/problem/cost_unit.hpp"
#include "model/problem/no_edge.hpp"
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
  narrow([&](Index at) { return !is_among(letters_of(header[at]), "ID GID FID EDGEID OSMID"); });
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

/// The columns that say which ways an edge leads, as pgRouting's "cost" and "reverse_cost" do.
struct WayColumns {
  Index there = Columns::none;
  Index back = Columns::none;  // None if the file has no such columns.
};

/// Finds the costs' own column for the way back, such as "reverse_cost_s" beside "cost_s", or else
/// another pair of that kind. Notes a column about direction that it does not use.
WayColumns way_columns(const Cells& header, Index costs, LineNotes& notes) {
  constexpr std::string_view reverse = "REVERSE";
  const auto column = [&](const std::string& letters) {
    const auto found = std::ranges::find(header, letters, letters_of);
    return found == header.end() ? Columns::none : static_cast<Index>(found - header.begin());
  };
  const std::string own = letters_of(header[costs]);
  Index back = column(std::string(reverse) + own);
  if (back != Columns::none) return {costs, back};
  back = column("REVERSECOST");
  for (Index at = 0; at < count(header) && back == Columns::none; ++at) {
    if (letters_of(header[at]).starts_with("REVERSECOST")) back = at;
  }
  if (back != Columns::none && !own.starts_with(reverse)) {
    const Index there = column(letters_of(header[back]).substr(reverse.size()));
    return {there == Columns::none ? costs : there, back};
  }
  if (const Index one_way = column("ONEWAY"); one_way != Columns::none && one_way != costs) {
    notes.push_back(
        {0, message("the column {} is ignored, and a negative cost is a cost; for one-way edges, "
                    "give the way back in a column {}, or list each allowed direction and add {}",
                    quoted_text(header[one_way]), quoted_text("reverse_" + header[costs]),
                    Option::directed)});
  }
  return {};
}

/// The note for a column of the way back that belongs to other costs, and so gives only directions.
/// Throws InputError unless an option chose the costs.
Message directions_note(const Text& text, const std::string& costs, const std::string& back,
                        const ReadOptions& options) {
  const Message renaming = message("if it is the way back of {}, call it {}", quoted_text(costs),
                                   quoted_text("reverse_" + costs));
  if (options.cost_column.empty()) {
    fail_in(text.name, "the columns {} and {} could both be the cost; choose one with {}, or {}",
            quoted_text(costs), quoted_text(back), Option::cost_column, renaming);
  }
  return message("{} says only which edges lead back, and each way costs its {}; {}",
                 quoted_text(back), quoted_text(costs), renaming);
}

/// What the headings say about the chosen costs.
Reading reading_of(const Cells& header, Index costs) {
  Reading reading{header[costs].empty() ? "the edges"
                                        : fmt::format("the edges' {}", printable(header[costs]))};
  // Beside "cost_max", "cost_min" is a minimum and not minutes.
  const auto is_minimum = [&](const std::string& heading) {
    const std::string own = letters_of(heading);
    return own.ends_with("MIN") &&
           std::ranges::count(header, own.substr(0, own.size() - 3) + "MAX", letters_of) > 0;
  };
  if (!is_minimum(header[costs])) reading.unit = cost_heading_unit(header[costs]);
  reading.is_unit_guessed = true;
  const auto times = std::ranges::find_if(header, [&](const std::string& heading) {
    return seconds_in(cost_heading_unit(heading)) && !is_minimum(heading);
  });
  if (times != header.end()) reading.times_column = printable(*times);
  return reading;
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
  const WayColumns ways = way_columns(header, costs, notes);
  const Index reverse = ways.back;
  const bool has_own_reverse = reverse != Columns::none &&
                               letters_of(header[reverse]) == "REVERSE" + letters_of(header[costs]);
  if (reverse != Columns::none && !has_own_reverse)
    notes.push_back({0, directions_note(text, header[costs], header[reverse], options)});
  ConstraintNames constraints;
  for (Index at = 0; at < count(header); ++at) {
    if (at != ends[0] && at != ends[1] && at != costs) constraints.see(header[at]);
  }
  if (const std::optional<Message> unobeyed = constraints.note()) notes.push_back({0, *unobeyed});
  std::optional<LineNumber> edge_like_comment;
  const auto for_each_row = [&](const auto& visit) {
    for (RowReader row(text, sample.dialect, top.data[0].offset, top.data[0].line); row.next();) {
      const Cells& cells = row.cells();
      if (row.is_comment() && !edge_like_comment && cells.size() == header.size() &&
          is_number(row.cell(costs)))
        edge_like_comment = row.line();
      if (row.is_comment() || cells[0].starts_with(markdown_fence)) continue;
      if (count(cells) <= std::max({ends[0], ends[1], costs, ways.there, reverse}) ||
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
      for (const Index way : {ways.there, reverse}) {
        if (way != Columns::none && way != costs)
          detector.add(row.cells()[way], Role::x, row.line());
      }
    });
  }
  for (const SampledRow* row = sample.rows.data(); row != top.data.data(); ++row) {
    if (row != top.header) notes.push_back({row->line, title_note});
  }
  const char mark = detector.decimal_mark(text, sample.dialect.delimiter, false, notes);
  EdgeList edges(text.name, {.is_directed = options.edges.is_directed || reverse != Columns::none,
                             .no_edge = options.edges.no_edge});
  bool are_ways_alike = reverse != Columns::none;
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
    const auto cost_if_open = [&](Index way) {
      const double sign = unless_marked(cost_in(way), options.edges.no_edge);
      return sign >= 0 && sign < infinity ? cost : infinity;
    };
    const double there = has_own_reverse ? cost : cost_if_open(ways.there);
    const double back = has_own_reverse ? cost_in(reverse) : cost_if_open(reverse);
    are_ways_alike = are_ways_alike && back == there;
    add_ways(edges, cells[ends[0]], cells[ends[1]], there, back, row.line());
  });
  if (edge_like_comment)
    notes.push_back(
        {*edge_like_comment, message("it is taken for a comment; if it is an edge, add {}",
                                     mention(Option::comment, "none"))});
  CostFile file = std::move(edges).finish();
  if (are_ways_alike) std::get<CostGraph>(file.costs).direction = Direction::symmetric;
  file.notes.insert(file.notes.begin(), notes.begin(), notes.end());
  file.reading = reading_of(header, costs);
  if (has_own_reverse) file.reading.origin += " and " + printable(header[reverse]);
  return file;
}

}  // namespace meguri::internal

#include "experiments/bench_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/csv.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Figure = std::optional<double>;

/// In the order of the columns.
struct Figures {
  Figure runs{};
  Figure mean_gap{};
  Figure best_gap{};
  Figure spread{};
  Figure hits{};
  Figure seconds{};
  Figure published{};
  Figure objective{};
  Figure length{};
  Figure deviation{};
};

struct Column {
  std::string_view heading;
  std::string_view csv_heading;
  Figure Figures::*figure;
  int decimals;
};

constexpr std::array<Column, 10> columns{
    {{"runs", "runs", &Figures::runs, 0},
     {"mean gap", "mean_gap_percent", &Figures::mean_gap, 3},
     {"best gap", "best_gap_percent", &Figures::best_gap, 3},
     {"spread", "spread_percent", &Figures::spread, 3},
     {"hits", "hits", &Figures::hits, 0},
     {"seconds", "mean_seconds", &Figures::seconds, 3},
     {"published", "published_gap_percent", &Figures::published, 2},
     {"objective", "mean_objective", &Figures::objective, 1},
     {"length", "mean_length", &Figures::length, 1},
     {"deviation", "mean_deviation", &Figures::deviation, 1}}};

Figures figures_of(const BenchRow& row) {
  Figures figures{.runs = count(row.lengths),
                  .seconds = mean(row.seconds),
                  .published = row.published_gap,
                  .length = mean(row.lengths)};
  if (!row.deviations.empty()) {
    figures.objective = mean(row.objectives);
    figures.deviation = mean(row.deviations);
  }
  const double reference = std::abs(row.optimum.value_or(mean(row.objectives)));
  figures.spread = reference > 0 ? 100 * standard_deviation(row.objectives) / reference : 0;
  if (!row.optimum) return figures;
  figures.mean_gap = percent_above(mean(row.objectives), *row.optimum);
  figures.best_gap = percent_above(std::ranges::min(row.objectives), *row.optimum);
  // A real optimum is published to a few digits.
  figures.hits = static_cast<double>(std::ranges::count_if(row.objectives, [&](double objective) {
    return objective <= *row.optimum + (is_whole(objective) ? 0 : 5e-6 * reference);
  }));
  return figures;
}

/// Counts add up; lengths of different instances have no mean.
Figures figures_of(const MethodRows& of_method) {
  Figures all{.published = of_method.published_gap};
  for (const Column& column : std::span(columns).first(6)) {
    std::vector<double> values;
    for (const BenchRow& row : of_method.rows) {
      if (const Figure figure = row.lengths.empty() ? Figure() : figures_of(row).*column.figure)
        values.push_back(*figure);
    }
    if (!values.empty())
      all.*column.figure = mean(values) * (column.decimals == 0 ? count(values) : 1);
  }
  return all;
}

/// The first two columns to the left and the others to the right, without those that are empty.
std::string aligned(const std::vector<Cells>& lines) {
  std::vector<std::size_t> widths(lines[0].size());
  for (std::size_t at = 0; at < widths.size(); ++at) {
    for (const Cells& cells : std::span(lines).subspan(1))
      widths[at] = std::max(widths[at], cells[at].size());
    if (widths[at] > 0) widths[at] = std::max(widths[at], lines[0][at].size());
  }
  std::string text;
  for (const Cells& cells : lines) {
    std::string line;
    for (std::size_t at = 0; at < widths.size(); ++at) {
      if (widths[at] > 0)
        line += at < 2 ? fmt::format("{:<{}}  ", cells[at], widths[at])
                       : fmt::format("{:>{}}  ", cells[at], widths[at]);
    }
    text.append(trimmed(line)).push_back('\n');
  }
  return text;
}

}  // namespace

std::string format_bench_table(std::span<const MethodRows> methods, bool shows_rows) {
  std::vector<Cells> lines{{"method", "instance"}};
  for (const Column& column : columns) lines[0].emplace_back(column.heading);
  const auto add = [&](Cells cells, const Figures& figures) {
    for (const Column& column : columns) {
      const Figure& figure = figures.*column.figure;
      cells.push_back(figure ? fmt::format("{:.{}f}", *figure, column.decimals) : "");
    }
    lines.push_back(std::move(cells));
  };
  for (const MethodRows& of_method : methods) {
    int instances = 0;
    for (const BenchRow& row : of_method.rows) {
      if (row.lengths.empty()) continue;
      if (shows_rows) add({row.method, row.instance}, figures_of(row));
      ++instances;
    }
    if (instances > (shows_rows ? 1 : 0))
      add({of_method.method, fmt::format("mean of {}", instances)}, figures_of(of_method));
  }
  return lines.size() == 1
             ? ""
             : aligned(lines) +
                   "\nGaps and spread, the standard deviation over the seeds, are in percent.\n";
}

std::string format_bench_csv(std::span<const MethodRows> methods) {
  Cells header{"method", "instance", "cities", "optimum"};
  for (const Column& column : columns) header.emplace_back(column.csv_heading);
  std::string text;
  append_csv_row(text, header);
  const auto cell = [](const Figure& figure) { return figure ? format_amount(*figure) : ""; };
  for (const MethodRows& of_method : methods) {
    for (const BenchRow& row : of_method.rows) {
      if (row.lengths.empty()) continue;
      Cells cells{row.method, row.instance, std::to_string(row.cities), cell(row.optimum)};
      const Figures figures = figures_of(row);
      for (const Column& column : columns) cells.push_back(cell(figures.*column.figure));
      append_csv_row(text, cells);
    }
  }
  return text;
}

}  // namespace meguri::internal

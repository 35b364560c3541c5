#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "experiments/scaling_results.hpp"
#include "io/plot/svg.hpp"
#include "support/statistics.hpp"

namespace meguri::internal {
namespace {

constexpr double panel_width = 340;
constexpr double panel_top = 64;
constexpr double panel_bottom = 330;

constexpr double left_panel = 60;
constexpr double right_panel = 480;
constexpr std::string_view blue = "#0072b2";
constexpr std::string_view grey = "#999";

template <class Row>
struct Series {
  std::string_view label;
  std::string_view colour;
  std::function<double(const Row&)> value;  // Left out where it is not finite.
  bool is_guide = false;
};

/// The slaves run along a logarithmic axis, and the values up a linear one that includes 0.
template <class Row>
class Panel {
 public:
  Panel(double left, std::span<const Row> rows, std::vector<Series<Row>> series)
      : left_(left), rows_(rows), series_(std::move(series)), ticks_(ticks_for_values()) {}

  std::string draw(std::string_view heading) const {
    std::string svg = svg_text(left_, panel_top - 12, "start", heading) +
                      svg_text(left_ + panel_width / 2, panel_bottom + 36, "middle", "slaves");
    svg += svg_levels(ticks_, left_, left_ + panel_width, panel_top, panel_bottom);
    double labelled = -panel_width;
    for (const Row& row : rows_) {
      if (x(row) < labelled + 24) continue;
      labelled = x(row);
      svg += svg_text(labelled, panel_bottom + 18, "middle", fmt::format("{}", row.slaves));
    }
    for (int index = 0; index < count(series_); ++index) svg += draw_series(index);
    return svg;
  }

 private:
  Ticks ticks_for_values() const {
    double low = 0;
    double high = 0.01;
    for (const Series<Row>& one : series_) {
      for (const Row& row : rows_) {
        if (!std::isfinite(one.value(row))) continue;
        low = std::min(low, one.value(row));
        high = std::max(high, one.value(row));
      }
    }
    return {low, high};
  }

  std::string draw_series(int index) const {
    const Series<Row>& series = series_[index];
    const std::string style =
        fmt::format("fill='none' stroke='{}' stroke-width='2'{}", series.colour,
                    series.is_guide ? " stroke-dasharray='5 4'" : "");
    std::string points;
    std::string markers;
    for (const Row& row : rows_) {
      if (!std::isfinite(series.value(row))) continue;
      points += fmt::format("{:.1f},{:.1f} ", x(row), y(series.value(row)));
      if (series.is_guide) continue;
      markers += fmt::format(
          "<circle cx='{:.1f}' cy='{:.1f}' r='4' stroke='{}' stroke-width='2' fill='{}'/>\n",
          x(row), y(series.value(row)), series.colour,
          row.is_oversubscribed ? "white" : series.colour);
    }
    std::string svg = fmt::format("<polyline points='{}' {}/>\n{}", points, style, markers);
    if (series.label.empty()) return svg;
    const double height = panel_bottom + 58 + 18 * index;
    return svg + svg_line(left_, height - 4, left_ + 24, height - 4, style) +
           svg_text(left_ + 32, height, "start", series.label);
  }

  double x(const Row& row) const {
    const double span = std::log(1.0 * rows_.back().slaves / rows_.front().slaves);
    const double part = span > 0 ? std::log(1.0 * row.slaves / rows_.front().slaves) / span : 0.5;
    return left_ + 15 + part * (panel_width - 30);
  }
  double y(double value) const { return std::lerp(panel_bottom, panel_top, ticks_.part(value)); }

  double left_;
  std::span<const Row> rows_;
  std::vector<Series<Row>> series_;
  Ticks ticks_;
};

template <class Row>
std::string document(std::span<const Row> rows, std::string_view title, std::string svg) {
  if (std::ranges::any_of(rows, &Row::is_oversubscribed))
    svg += svg_text(right_panel, panel_bottom + 112, "start",
                    "Hollow points had more ranks than cores.");
  return svg_document(850, 460, title, svg);
}

}  // namespace

std::string format_scaling_plot(std::span<const ScalingRow> rows, std::string_view title,
                                std::string_view reference) {
  const Panel<ScalingRow> speed(
      left_panel, rows,
      {{"ranks used", grey, [](const ScalingRow& row) { return row.ranks; }, true},
       {"from smaller pieces", "#009e73", &ScalingRow::gain_from_pieces},
       {"from more processors", "#d55e00", &ScalingRow::gain_from_processors},
       {"in all", blue, &ScalingRow::speed_up}});
  const Panel<ScalingRow> gap(right_panel, rows, {{"", blue, &ScalingRow::gap}});
  return document(rows, title,
                  speed.draw("speed-up") + gap.draw(fmt::format("% above {}", reference)));
}

std::string format_race_plot(const Race& race, std::string_view title, std::string_view reference) {
  const std::span<const RaceRow> rows = race.rows;
  if (race.has_target) {
    const Panel<RaceRow> time(
        left_panel, rows,
        {{"fastest run", grey, [](const RaceRow& row) { return std::ranges::min(row.seconds); },
          true},
         {"median, unless half of the runs missed the target", blue,
          [](const RaceRow& row) { return median(row.seconds); }}});
    const Panel<RaceRow> speed(
        right_panel, rows,
        {{"ideal", grey, [&](const RaceRow& row) { return 1.0 * row.ranks / rows[0].ranks; }, true},
         {"measured", blue, [&](const RaceRow& row) { return race.speed_up(row); }}});
    return document(rows, title, time.draw("seconds to the target") + speed.draw("speed-up"));
  }
  const Panel<RaceRow> gap(
      left_panel, rows,
      {{"longest and shortest run", grey,
        [&](const RaceRow& row) { return race.gap_of(std::ranges::max(row.lengths)); }, true},
       {"mean", blue, [&](const RaceRow& row) { return race.gap_of(mean(row.lengths)); }},
       {"", grey, [&](const RaceRow& row) { return race.gap_of(std::ranges::min(row.lengths)); },
        true}});
  const Panel<RaceRow> busy(right_panel, rows, {{"", blue, &RaceRow::busy}});
  return document(
      rows, title,
      gap.draw(fmt::format("% above {}", reference)) + busy.draw("% of the ranks' time at work"));
}

}  // namespace meguri::internal

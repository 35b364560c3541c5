#include "io/scaling_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "io/svg.hpp"

namespace meguri::internal {
namespace {

constexpr double panel_width = 340;
constexpr double panel_top = 64;
constexpr double panel_bottom = 330;

struct Series {
  std::string_view label;
  std::string_view colour;
  std::function<double(const ScalingRow&)> value;
  bool is_guide = false;
};

/// The slaves run along a logarithmic axis, and the values up a linear one that includes 0.
class Panel {
 public:
  Panel(double left, std::span<const ScalingRow> rows, std::vector<Series> series)
      : left_(left), rows_(rows), series_(std::move(series)), ticks_(ticks_for_values()) {}

  std::string draw(std::string_view heading) const {
    std::string svg = svg_text(left_, panel_top - 12, "start", heading) +
                      svg_text(left_ + panel_width / 2, panel_bottom + 36, "middle", "slaves");
    svg += svg_levels(ticks_, left_, left_ + panel_width, panel_top, panel_bottom);
    double labelled = -panel_width;
    for (const ScalingRow& row : rows_) {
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
    for (const Series& one : series_) {
      for (const ScalingRow& row : rows_) {
        low = std::min(low, one.value(row));
        high = std::max(high, one.value(row));
      }
    }
    return {low, high};
  }

  std::string draw_series(int index) const {
    const Series& series = series_[index];
    const std::string style =
        fmt::format("fill='none' stroke='{}' stroke-width='2'{}", series.colour,
                    series.is_guide ? " stroke-dasharray='5 4'" : "");
    std::string points;
    std::string markers;
    for (const ScalingRow& row : rows_) {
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

  double x(const ScalingRow& row) const {
    const double span = std::log(1.0 * rows_.back().slaves / rows_.front().slaves);
    const double part = span > 0 ? std::log(1.0 * row.slaves / rows_.front().slaves) / span : 0.5;
    return left_ + 15 + part * (panel_width - 30);
  }
  double y(double value) const { return std::lerp(panel_bottom, panel_top, ticks_.part(value)); }

  double left_;
  std::span<const ScalingRow> rows_;
  std::vector<Series> series_;
  Ticks ticks_;
};

}  // namespace

std::string format_scaling_plot(std::span<const ScalingRow> rows, std::string_view title,
                                std::string_view reference) {
  const Panel speed(60, rows,
                    {{"ranks used", "#999", [](const ScalingRow& row) { return row.ranks; }, true},
                     {"from smaller pieces", "#009e73", &ScalingRow::gain_from_pieces},
                     {"from more processors", "#d55e00", &ScalingRow::gain_from_processors},
                     {"in all", "#0072b2", &ScalingRow::speed_up}});
  const Panel gap(480, rows, {{"", "#0072b2", &ScalingRow::gap}});
  std::string svg = speed.draw("speed-up");
  svg += gap.draw(fmt::format("% above {}", reference));
  if (std::ranges::any_of(rows, &ScalingRow::is_oversubscribed)) {
    svg += svg_text(480, panel_bottom + 58, "start", "Hollow points had more ranks than cores.");
  }
  return svg_document(850, 460, title, svg);
}

}  // namespace meguri::internal

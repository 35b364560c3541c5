#include "io/scaling_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace meguri {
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

/// Printable ASCII only, since a name need not be valid UTF-8.
std::string text_at(double x, double y, std::string_view anchor, std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '<' || letter == '>' || letter == '&') {
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      escaped += letter >= ' ' && letter <= '~' ? letter : '?';
    }
  }
  return fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}'>{}</text>\n", x, y, anchor,
                     escaped);
}

std::string line(double x1, double y1, double x2, double y2, std::string_view style) {
  return fmt::format("<path d='M{:.1f} {:.1f}L{:.1f} {:.1f}' {}/>\n", x1, y1, x2, y2, style);
}

/// 1, 2 or 5 times a power of ten, for about five steps over the span.
double tick_step(double span) {
  const double power = std::pow(10, std::floor(std::log10(span / 5)));
  const double multiple = span / 5 / power;
  return power * (multiple <= 1 ? 1 : multiple <= 2 ? 2 : multiple <= 5 ? 5 : 10);
}

/// The slaves run along a logarithmic axis, and the values up a linear one that includes 0.
class Panel {
 public:
  Panel(double left, std::span<const ScalingRow> rows, std::vector<Series> series)
      : left_(left), rows_(rows), series_(std::move(series)) {
    double low = 0;
    double high = 0.01;
    for (const Series& one : series_) {
      for (const ScalingRow& row : rows) {
        low = std::min(low, one.value(row));
        high = std::max(high, one.value(row));
      }
    }
    step_ = tick_step(high - low);
    first_tick_ = static_cast<int>(std::floor(low / step_));
    last_tick_ = static_cast<int>(std::floor(high / step_)) + 1;
  }

  std::string draw(std::string_view heading) const {
    std::string svg = text_at(left_, panel_top - 12, "start", heading) +
                      text_at(left_ + panel_width / 2, panel_bottom + 36, "middle", "slaves");
    for (int tick = first_tick_; tick <= last_tick_; ++tick) {
      const double height = y(tick * step_);
      svg += line(left_, height, left_ + panel_width, height,
                  tick == 0 ? "stroke='#666'" : "stroke='#e2e2e2'");
      svg += text_at(left_ - 6, height + 4, "end", fmt::format("{:g}", tick * step_));
    }
    double labelled = -panel_width;
    for (const ScalingRow& row : rows_) {
      if (x(row) < labelled + 24) continue;
      labelled = x(row);
      svg += text_at(labelled, panel_bottom + 18, "middle", fmt::format("{}", row.slaves));
    }
    for (int index = 0; index < count(series_); ++index) svg += draw_series(index);
    return svg;
  }

 private:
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
    return svg + line(left_, height - 4, left_ + 24, height - 4, style) +
           text_at(left_ + 32, height, "start", series.label);
  }

  double x(const ScalingRow& row) const {
    const double span = std::log(1.0 * rows_.back().slaves / rows_.front().slaves);
    const double part = span > 0 ? std::log(1.0 * row.slaves / rows_.front().slaves) / span : 0.5;
    return left_ + 15 + part * (panel_width - 30);
  }
  double y(double value) const {
    return std::lerp(panel_bottom, panel_top,
                     (value / step_ - first_tick_) / (last_tick_ - first_tick_));
  }

  double left_;
  std::span<const ScalingRow> rows_;
  std::vector<Series> series_;
  double step_ = 1;
  int first_tick_ = 0;
  int last_tick_ = 1;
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
  std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 850 460' width='850' height='460' "
      "font-family='sans-serif' font-size='13'>\n<rect width='850' height='460' fill='white'/>\n";
  svg += fmt::format("<g font-size='16' font-weight='bold'>{}</g>\n",
                     text_at(425, 24, "middle", title));
  svg += speed.draw("speed-up");
  svg += gap.draw(fmt::format("% above {}", reference));
  if (std::ranges::any_of(rows, &ScalingRow::is_oversubscribed)) {
    svg += text_at(480, panel_bottom + 58, "start", "Hollow points had more ranks than cores.");
  }
  return svg + "</svg>\n";
}

}  // namespace meguri

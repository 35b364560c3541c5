#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/types.hpp"

namespace meguri::internal {

/// A whole picture on white, under a title.
std::string svg_document(double width, double height, std::string_view title,
                         std::string_view body);

/// Whatever the text holds, it stays text.
std::string svg_escaped(std::string_view text);
std::string svg_text(double x, double y, std::string_view anchor, std::string_view text);
std::string svg_line(double x1, double y1, double x2, double y2, std::string_view style);

/// The first few suit colour-blind readers.
std::string svg_colour(int index);

/// A linear axis whose ticks are 1, 2 or 5 times a power of ten.
class Ticks {
 public:
  Ticks(double low, double high);

  /// From 0 at the first tick to 1 at the last.
  double part(double value) const { return (value / step_ - first_) / steps_; }
  /// Each tick's part and label.
  std::vector<std::pair<double, std::string>> labels() const;

 private:
  double step_;
  double first_;
  int steps_;
};

/// The labelled level lines of a chart.
std::string svg_levels(const Ticks& ticks, double left, double right, double top, double bottom);

}  // namespace meguri::internal

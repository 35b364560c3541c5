#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string>
#include <string_view>

#include "io/plot/plots.hpp"
#include "io/plot/svg.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

struct TimeKind {
  std::string_view name;
  Seconds RankTime::*account;
  std::string_view colour;
};

// In the order in which a period's bar shows them.
constexpr std::array time_kinds{TimeKind{"computing", &RankTime::computing, "#0072b2"},
                                TimeKind{"sending", &RankTime::sending, "#e69f00"},
                                TimeKind{"waiting", &RankTime::waiting, "#cfcfcf"}};

std::string svg_bar(double x, double y, double width, double height, std::string_view colour) {
  return fmt::format("<rect x='{:.2f}' y='{:.2f}' width='{:.2f}' height='{:.2f}' fill='{}'/>\n", x,
                     y, width, height, colour);
}

class RanksChart {
 public:
  explicit RanksChart(const Result& result)
      : result_(result),
        ranks_(count(result.per_rank)),
        row_(std::clamp(520.0 / std::max(1, ranks_), 0.5, 26.0)),
        times_(0, std::max(result.seconds, 0.001)) {}

  std::string draw() const {
    std::string svg = legend() + svg_text((left + right) / 2, bottom() + 40, "middle", "seconds") +
                      svg_text(right + 8, top - 8, "start", "speed");
    for (const auto& [part, label] : times_.labels())
      svg += svg_text(std::lerp(left, right, part), bottom() + 20, "middle", label);
    for (const Period& period : result_.timeline) svg += bars(period);
    svg += period_names() + rank_names();
    return svg_document(width, bottom() + 55,
                        fmt::format("{} on {}, {}", result_.method, result_.instance,
                                    counted(ranks_, "rank", "ranks")),
                        svg);
  }

 private:
  static constexpr double width = 960;
  static constexpr double left = 170;
  static constexpr double right = 880;
  static constexpr double top = 92;
  static constexpr double letter = 7;  // About the width of one.

  double bottom() const { return top + row_ * ranks_; }
  double x(Seconds time) const {
    return std::lerp(left, right, std::clamp(times_.part(time), 0.0, 1.0));
  }

  std::string legend() const {
    std::array<Seconds, time_kinds.size()> sums{};
    for (const Period& period : result_.timeline) {
      for (const RankTime& time : period.per_rank) {
        for (std::size_t kind = 0; kind < sums.size(); ++kind)
          sums[kind] += time.*time_kinds[kind].account;
      }
    }
    const Seconds all = std::max(1e-9, sums[0] + sums[1] + sums[2]);
    std::string svg;
    double at = left;
    for (std::size_t kind = 0; kind < sums.size(); ++kind, at += 150) {
      svg += svg_bar(at, 43, 12, 12, time_kinds[kind].colour) +
             svg_text(at + 18, 54, "start",
                      fmt::format("{} {:.0f}%", time_kinds[kind].name, 100 * sums[kind] / all));
    }
    return svg + svg_text(at, 54, "start", "blank: starting, or silent");
  }

  std::string bars(const Period& period) const {
    std::string svg;
    for (int rank = 0; rank < ranks_; ++rank) {
      Seconds time = period.start;
      for (const auto& [name, account, colour] : time_kinds) {
        const double from = x(time);
        time = std::min(time + period.per_rank[rank].*account, period.start + period.seconds);
        if (x(time) - from >= 0.05)
          svg +=
              svg_bar(from, top + row_ * rank, x(time) - from, row_ > 4 ? row_ - 1 : row_, colour);
      }
    }
    return svg + svg_line(x(period.start), top - 4, x(period.start), bottom(),
                          "stroke='black' stroke-width='0.5'");
  }

  /// Only a period that is wide enough is named.
  std::string period_names() const {
    std::string svg;
    for (const Period& period : result_.timeline) {
      const double from = x(period.start);
      const double room = x(period.start + period.seconds) - from;
      std::string name = period.activity;
      if (period.round > 0 && letter * count(name + ", round 99") < room)
        name += fmt::format(", round {}", period.round);
      if (letter * count(name) < room) svg += svg_text(from + room / 2, top - 8, "middle", name);
    }
    return svg;
  }

  static std::string range_of(std::span<const double> speeds) {
    const std::string least = fmt::format("{:.2f}", std::ranges::min(speeds));
    const std::string most = fmt::format("{:.2f}", std::ranges::max(speeds));
    return least == most ? least : least + "–" + most;
  }

  /// Of every rank if there is room, and else of every few, with the speeds of all those. A lost
  /// rank is always marked.
  std::string rank_names() const {
    constexpr double line = 14;
    constexpr std::size_t longest_host = 16;
    const int step = static_cast<int>(std::ceil(line / row_));
    const auto is_lost = [&](int rank) { return std::ranges::count(result_.lost_ranks, rank) > 0; };
    std::string svg;
    for (int rank = 0; rank < ranks_; ++rank) {
      const double y = top + row_ * (rank + 0.5) + 4;
      if (is_lost(rank)) svg += svg_text(right + 8, y, "start", "lost");
      if (rank % step != 0) continue;
      const std::string& host = result_.per_rank[rank].host;
      svg +=
          svg_text(left - 8, y, "end",
                   fmt::format("{:.{}}  {}", host.substr(0, host.find('.')), longest_host, rank));
      const auto speeds = std::span(result_.speeds).subspan(rank, std::min(step, ranks_ - rank));
      if (!is_lost(rank)) svg += svg_text(right + 8, y, "start", range_of(speeds));
    }
    return svg;
  }

  const Result& result_;
  int ranks_;
  double row_;
  Ticks times_;
};

}  // namespace

std::string format_ranks_plot(const Result& result) { return RanksChart(result).draw(); }

}  // namespace meguri::internal

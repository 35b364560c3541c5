#include "parallel/layout.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

namespace meguri::internal {

/// A group is of ranks that are about equally fast, and slow ones get a smaller piece. So each
/// island can afford about as many tours.
Layout lay_out_new_pieces(const std::vector<Member>& ranks, int pieces, bool forms_groups,
                          double largest) {
  const int lanes = std::min(pieces, count(ranks));
  const int used = forms_groups ? count(ranks) : lanes;
  Layout layout;
  std::vector<double> speeds;
  for (int lane = 0; lane < lanes; ++lane) {
    const Slice slice = even_slice(used, lanes, lane);
    layout.lanes.emplace_back();
    speeds.push_back(0);
    for (const auto& [rank, speed] : std::span(ranks).subspan(slice.first, slice.size())) {
      layout.lanes.back().ranks.push_back(rank);
      speeds.back() += speed;
    }
  }
  const double total = std::reduce(speeds.begin(), speeds.end());
  for (int lane = 0; lane < lanes; ++lane) {
    constexpr double rounding = 1e-9;
    const double part = speeds[lane] / total;
    const double turns =
        std::max({1.0, std::round(part * pieces), std::ceil(part / largest - rounding)});
    for (int turn = 0; turn < turns; ++turn) {
      layout.lanes[lane].tasks.push_back(count(layout.sizes));
      layout.sizes.push_back(part / turns);
    }
  }
  for (const Member& spare : std::span(ranks).subspan(used)) layout.lanes.push_back({{spare.rank}});
  return layout;
}

Layout lay_out_given_tasks(const std::vector<Member>& ranks, std::vector<double> sizes,
                           bool forms_groups) {
  std::vector<int> tasks;
  for (int task = 0; task < count(sizes); ++task) {
    if (sizes[task] > 0) tasks.push_back(task);
  }
  std::ranges::stable_sort(tasks, std::greater(), [&](int task) { return sizes[task]; });
  const bool has_groups = forms_groups && !tasks.empty() && tasks.size() < ranks.size();
  Layout layout{std::vector<Lane>(has_groups ? tasks.size() : ranks.size()), std::move(sizes)};
  std::vector<double> work(layout.lanes.size());
  std::vector<double> speeds(layout.lanes.size());
  const auto lowest = [&](const auto& measure) {
    int best = 0;
    for (int lane = 1; lane < count(work); ++lane)
      best = measure(lane) < measure(best) ? lane : best;
    return best;
  };
  for (int lane = 0; lane < count(work); ++lane) {
    layout.lanes[lane].ranks = {ranks[lane].rank};
    speeds[lane] = ranks[lane].speed;
  }
  for (int turn = 0; turn < count(tasks); ++turn) {
    const double size = layout.sizes[tasks[turn]];
    const int lane =
        has_groups ? turn : lowest([&](int at) { return (work[at] + size) / speeds[at]; });
    layout.lanes[lane].tasks.push_back(tasks[turn]);
    work[lane] += size;
  }
  for (const auto& [rank, speed] : std::span(ranks).subspan(work.size())) {
    const int lane = lowest([&](int at) { return speeds[at] / work[at]; });
    layout.lanes[lane].ranks.push_back(rank);
    speeds[lane] += speed;
  }
  return layout;
}

Layout lay_out_one_task(const std::vector<Member>& ranks) {
  return lay_out_given_tasks(ranks, {1}, true);
}

}  // namespace meguri::internal

#include "model/costs/cost_scale.hpp"

#include <bit>
#include <cstdint>
#include <utility>

#include "model/limits.hpp"
#include "support/statistics.hpp"

namespace meguri::internal {
namespace {

/// Rounded costs need no more digits than real coordinates get.
constexpr double longest_rounded = 0x1p44;
/// With this many steps for the ordinary costs, rounding does not harm a search.
constexpr double ample_steps = 1e6;

struct Range {
  double low = infinity;
  double high = 0;
};

/// The ranges that the costs' distances from the base fill, one for each power of two, in ascending
/// order.
std::vector<Range> filled_ranges(const CostScale::CostWalk& walk, double base) {
  std::vector<Range> ranges(1 << 11);
  walk([&](double cost) {
    if (cost == base || cost == infinity) return;
    const double size = std::abs(cost - base);
    Range& range = ranges[std::bit_cast<std::uint64_t>(size) >> 52];
    range = {std::min(range.low, size), std::max(range.high, size)};
  });
  std::erase_if(ranges, [](const Range& range) { return range.high == 0; });
  return ranges;
}

}  // namespace

std::optional<double> CostRange::exact_factor(double limit) const {
  // Above 2^50, a product with a power of ten may round to the wrong whole number.
  if (power_ > highest_power ||
      farthest_from(0) * power_ > (power_ == 1 ? limit : std::min(limit, 0x1p50)))
    return std::nullopt;
  return power_;
}

NearCosts::NearCosts(City cities, const std::function<std::vector<double>(City)>& costs_from) {
  constexpr std::size_t cheapest = 9;
  // Among evenly spread points, the second edge of a city costs about this many steps.
  constexpr double usual_steps = 7;
  constexpr double steps_that_matter = 16;
  std::vector<double> costs_of_second;
  std::vector<double> steps;
  for (City city = 0; city < cities; city += stride_for(cities)) {
    std::vector<double> costs = costs_from(city);
    std::erase(costs, infinity);
    std::ranges::sort(costs);
    costs.erase(std::ranges::unique(costs).begin(), costs.end());
    costs.resize(std::min(costs.size(), cheapest));
    if (costs.size() < 2) continue;
    // The first may lead to the same address, and the last be a huge one.
    costs_of_second.push_back(costs[costs.size() > 3 ? 1 : 0]);
    for (std::size_t at = 1; at < costs.size(); ++at) steps.push_back(costs[at] - costs[at - 1]);
  }
  if (steps.empty()) return;
  std::ranges::sort(steps);
  const double step = steps[(steps.size() - 1) / 2];
  fine_step = steps[steps.size() / 10];
  const double found = median(std::move(costs_of_second)) - usual_steps * step;
  if (std::abs(found) > steps_that_matter * step) base = found;
}

CostScale::CostScale(const CostRange& range, const NearCosts& near, City cities,
                     bool is_plain_matrix, const CostWalk& walk)
    : base_(near.base) {
  const double most_with_base = max_total_length / cities;
  const double limit = is_plain_matrix && !range.has_forbidden()
                           ? most_with_base
                           : static_cast<double>(SearchInstance::longest_allowed_edge(cities));
  is_wide_ = 100 * near.fine_step * cities < range.farthest_from(base_);
  if (const std::optional<double> exact = range.exact_factor(most_with_base)) {
    is_exact_ = range.farthest_from(base_) * *exact + 1 <= limit;
    if (is_exact_) {
      factor_ = *exact;
      base_length_ = whole(base_ * factor_);
      return;
    }
  }
  const double room = std::min(limit, longest_rounded) - 1;
  double widest = range.farthest_from(base_);
  if (near.fine_step * room < 100 * ample_steps * widest) lower_huge_costs(cities, room, walk);
  if (is_narrowed()) widest = widest - least_huge_ + lowered_huge_;
  factor_ = std::min(room / std::max(widest, 1 / max_real_number),
                     most_with_base / 2 / std::max(std::abs(base_), 1 / max_real_number));
  // Where there are digits to spare, a power of ten keeps most decimals exact.
  if (room > 1000 * ample_steps) factor_ = std::pow(10, std::floor(std::log10(factor_)));
  base_length_ = whole(base_ * factor_);
  is_coarse_ = near.fine_step * factor_ < ample_steps && 100 * near.fine_step * cities < widest;
}

void CostScale::lower_huge_costs(City cities, double room, const CostWalk& walk) {
  const double ratio = std::min(2 * (cities + 4.0), std::max(16.0, room / ample_steps));
  const std::vector<Range> ranges = filled_ranges(walk, base_);
  // The huge costs may lie on both sides of a power of two.
  for (int first = count(ranges) - 1; first > 0 && first >= count(ranges) - 2; --first) {
    const double huge = ranges[first].low;
    const double ordinary = std::max(ranges[first - 1].high, ranges.back().high - huge);
    if (huge <= 2 * ratio * ordinary || ordinary / huge * room >= 100 * ample_steps) continue;
    least_huge_ = huge;
    lowered_huge_ = ratio * ordinary;
    return;
  }
}

}  // namespace meguri::internal

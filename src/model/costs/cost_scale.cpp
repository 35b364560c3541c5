#include "model/costs/cost_scale.hpp"

#include <bit>
#include <cstdint>
#include <vector>

#include "model/limits.hpp"
#include "support/disjoint_sets.hpp"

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

/// The ranges that the sizes of the costs fill, one for each power of two, in ascending order.
std::vector<Range> filled_ranges(const CostScale::EdgeWalk& walk) {
  std::vector<Range> ranges(1 << 11);
  walk([&](City /*from*/, City /*to*/, double cost) {
    if (cost == 0 || cost == infinity) return;
    const double size = std::abs(cost);
    Range& range = ranges[std::bit_cast<std::uint64_t>(size) >> 52];
    range = {std::min(range.low, size), std::max(range.high, size)};
  });
  std::erase_if(ranges, [](const Range& range) { return range.high == 0; });
  return ranges;
}

/// Whether the edges up to this cost join most cities. If not, tours are made of dearer ones.
bool joins_most(City cities, double highest, const CostScale::EdgeWalk& walk) {
  DisjointSets parts(cities);
  walk([&](City from, City to, double cost) {
    if (std::abs(cost) <= highest) parts.unite(from, to);
  });
  std::vector<City> sizes(cities);
  for (City city = 0; city < cities; ++city) ++sizes[parts.find(city)];
  return std::ranges::max(sizes) > cities / 2;
}

}  // namespace

std::optional<double> CostRange::exact_factor(double limit) const {
  // Above 2^50, a product with a power of ten may round to the wrong whole number.
  if (power_ > highest_power || largest_ * power_ > (power_ == 1 ? limit : std::min(limit, 0x1p50)))
    return std::nullopt;
  return power_;
}

CostScale::CostScale(const CostRange& range, City cities, bool is_plain_matrix,
                     const EdgeWalk& walk) {
  const double limit = is_plain_matrix && !range.has_forbidden()
                           ? max_total_length / cities
                           : static_cast<double>(SearchInstance::longest_allowed_edge(cities));
  if (const std::optional<double> exact = range.exact_factor(limit)) {
    factor_ = *exact;
    is_exact_ = true;
    return;
  }
  const double room = std::min(limit, longest_rounded) - 1;
  narrow_gap(cities, room, range.largest(), walk);
  factor_ = room / std::max(narrowed_huge_ > 0 ? 2 * narrowed_huge_ : range.largest(),
                            1 / max_real_number);
  // Where there are digits to spare, a power of ten keeps most decimals exact.
  if (room > 1000 * ample_steps) factor_ = std::pow(10, std::floor(std::log10(factor_)));
}

void CostScale::narrow_gap(City cities, double limit, double largest, const EdgeWalk& walk) {
  const double ratio = std::min(2 * (cities + 4.0), std::max(16.0, limit / ample_steps));
  const std::vector<Range> ranges = filled_ranges(walk);
  for (int at = 1; at < count(ranges); ++at) {
    const double ordinary = ranges[at - 1].high;
    const double huge = ranges[at].low;
    if (ordinary / largest * limit >= 100 * ample_steps) return;
    if (huge <= 2 * ratio * ordinary) continue;
    if (largest - huge > ratio * ordinary / 2 && !joins_most(cities, ordinary, walk)) continue;
    least_huge_ = huge;
    narrowed_huge_ = ratio * ordinary;
    return;
  }
}

/// Huge costs near the least keep their differences, and the others only their order. The result is
/// at most twice `narrowed_huge_`.
double CostScale::narrowed(double huge) const {
  const double excess = huge - least_huge_;
  const double kept = narrowed_huge_ / 2;
  if (excess <= kept) return narrowed_huge_ + excess;
  return narrowed_huge_ + kept * (1 + (std::log2(excess) - std::log2(kept)) / 2048);
}

}  // namespace meguri::internal

#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include "model/search_instance.hpp"

namespace meguri::internal {

/// Finds, in one pass, what a scale must know of many costs.
class CostRange {
 public:
  void add(double cost) {
    if (cost == infinity) {
      has_forbidden_ = true;
      return;
    }
    lowest_ = std::min(lowest_, cost);
    highest_ = std::max(highest_, cost);
    while (power_ <= highest_power && !is_whole_at_power(cost)) power_ *= 10;
  }

  bool has_forbidden() const { return has_forbidden_; }
  double lowest() const { return lowest_; }
  double highest() const { return highest_; }
  /// The most by which a cost differs from `base`.
  double farthest_from(double base) const {
    return std::max({0.0, highest_ - base, base - lowest_});
  }
  /// The least power of ten that makes every cost a whole number up to `limit`, if there is one.
  std::optional<double> exact_factor(double limit) const;

 private:
  static constexpr double highest_power = 1e12;

  bool is_whole_at_power(double cost) const {
    const double scaled = std::abs(cost) * power_;
    if (scaled >= 0x1p52) return true;
    const auto whole = static_cast<double>(nearest_integer(scaled));
    return (power_ == 1 ? whole : whole / power_) == std::abs(cost);
  }

  bool has_forbidden_ = false;
  double lowest_ = infinity;
  double highest_ = -infinity;
  double power_ = 1;
};

/// What the cheapest edges of some cities cost. Good tours are made of such edges.
struct NearCosts {
  /// Only the cities whose numbers are multiples of this are looked at.
  static City stride_for(City cities) { return 1 + cities / 31; }

  /// `costs_from` gives the costs of the edges that leave a city.
  NearCosts(City cities, const std::function<std::vector<double>(City)>& costs_from);

  /// A small one of the steps from one of a city's cheapest edges to the next that differs.
  double fine_step = 0;
  /// What all edges seem to cost merely for being used, or 0 if that is little. The searches judge
  /// much by the lengths of edges, as among points, and a large constant would mislead them.
  double base = 0;
};

/// Turns real costs into the integer lengths of a search, which leave out a base.
///
/// Costs with few decimals are multiplied by a power of ten, which loses nothing. Others are
/// rounded as finely as the limit on lengths allows. People often write 1e9 or 1e30 for "do not
/// use", which would leave no digits for the ordinary costs. So if the highest costs are all about
/// the same, and far above the rest, they are lowered until one of them just outweighs a tour of
/// ordinary ones. That keeps the order of the tours.
class CostScale {
 public:
  /// Calls its argument with each cost.
  using CostWalk = std::function<void(const std::function<void(double)>&)>;

  /// `walk` is called only if the costs cannot be scaled exactly, and span a wide range.
  CostScale(const CostRange& range, const NearCosts& near, City cities, bool is_plain_matrix,
            const CostWalk& walk);

  double factor() const { return factor_; }
  Length base() const { return base_length_; }
  /// Whether each cost is its length and the base, divided by the factor.
  bool is_exact() const { return is_exact_; }
  /// Whether the highest costs were lowered.
  bool is_narrowed() const { return least_huge_ < infinity; }
  /// Whether some edge may cost far more than a whole tour.
  bool is_wide() const { return is_wide_; }
  /// Whether the cheapest edges have few digits, because of others that no good tour may need.
  bool is_coarse() const { return is_coarse_; }

  [[gnu::always_inline]] Length length(double cost) const {
    if (cost == infinity) return SearchInstance::no_edge;
    if (is_exact_) return whole(cost * factor_) - base_length_;
    const double size = std::abs(cost - base_);
    const double lowered = size < least_huge_ ? size : size - least_huge_ + lowered_huge_;
    return whole(std::copysign(lowered, cost - base_) * factor_);
  }

 private:
  static Length whole(double scaled) {
    const double size = std::abs(scaled);
    const Length rounded = size < 0x1p52 ? nearest_integer(size) : static_cast<Length>(size);
    return scaled < 0 ? -rounded : rounded;
  }

  void lower_huge_costs(City cities, double room, const CostWalk& walk);

  double factor_ = 1;
  double base_ = 0;
  Length base_length_ = 0;
  bool is_exact_ = false;
  bool is_wide_ = false;
  bool is_coarse_ = false;
  double least_huge_ = infinity;
  double lowered_huge_ = 0;  // What `least_huge_` counts as.
};

}  // namespace meguri::internal

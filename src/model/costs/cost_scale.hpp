#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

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
    largest_ = std::max(largest_, std::abs(cost));
    while (power_ <= highest_power && !is_whole_at_power(cost)) power_ *= 10;
  }

  bool has_forbidden() const { return has_forbidden_; }
  double largest() const { return largest_; }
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
  double largest_ = 0;
  double power_ = 1;
};

/// Turns real costs into the integer lengths of a search.
///
/// Costs with few decimals are multiplied by a power of ten, which loses nothing. Others are
/// rounded as finely as the limit on lengths allows. People often write 1e9 or 1e30 for "do not
/// use", which would leave no digits for the ordinary costs. So a wide gap below such huge costs is
/// narrowed, until one of them just outweighs a tour of ordinary ones.
class CostScale {
 public:
  /// Calls its argument with the two cities and the cost of each edge.
  using EdgeWalk = std::function<void(const std::function<void(City, City, double)>&)>;

  /// `walk` is called only if the costs may have a wide gap that matters.
  CostScale(const CostRange& range, City cities, bool is_plain_matrix, const EdgeWalk& walk);

  double factor() const { return factor_; }
  /// Whether each cost is its length divided by the factor.
  bool is_exact() const { return is_exact_; }

  Length length(double cost) const {
    if (cost == infinity) return SearchInstance::no_edge;
    const double size = std::abs(cost) < least_huge_ ? std::abs(cost) : narrowed(std::abs(cost));
    const double scaled = size * factor_;
    const Length whole = scaled < 0x1p52 ? nearest_integer(scaled) : static_cast<Length>(scaled);
    return cost < 0 ? -whole : whole;
  }

 private:
  void narrow_gap(City cities, double limit, double largest, const EdgeWalk& walk);
  double narrowed(double huge) const;

  double factor_ = 1;
  bool is_exact_ = false;
  double least_huge_ = infinity;
  double narrowed_huge_ = 0;  // What `least_huge_` counts as.
};

}  // namespace meguri::internal

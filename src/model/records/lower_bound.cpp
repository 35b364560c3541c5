#include "model/records/lower_bound.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace meguri::internal {

LowerBound Approximation::applied_to(Length bound) const {
  constexpr Length invisible = 10'000'000'000;  // One part in so many.
  const auto amount = static_cast<Amount>(bound);
  return {amount - overcharge - relative_overcharge * std::abs(amount),
          bound + (true_length ? std::abs(bound) / invisible : 0)};
}

std::optional<double> proven_gap(Amount length, Amount bound) {
  if (length <= bound) return 0;
  if (bound <= 0 && length >= 0) return std::nullopt;
  return static_cast<double>(100 * (length - bound) / std::min(std::abs(bound), std::abs(length)));
}

std::string describe_gap(Amount length, Amount bound) {
  const std::optional<double> gap = proven_gap(length, bound);
  if (!gap) return fmt::format("at most {} above the optimum", format_amount(length - bound));
  // Two decimals, or as many as show two digits.
  const int decimals =
      *gap > 0 ? std::max(2, 1 - static_cast<int>(std::floor(std::log10(*gap)))) : 0;
  const double unit = std::pow(10.0, -decimals);
  return fmt::format("at most {:.{}f}% above the optimum", std::ceil(*gap / unit) * unit, decimals);
}

std::string format_bound(Amount bound) {
  constexpr int digits_shown = 8;
  if (is_whole(bound)) return format_amount(bound);
  const Amount last_digit = std::floor(std::log10(std::abs(bound))) - (digits_shown - 1);
  const Amount unit = std::pow(Amount{10}, std::min<Amount>(0, last_digit));
  return format_rounded(std::floor(bound / unit) * unit);
}

}  // namespace meguri::internal

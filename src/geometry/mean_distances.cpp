#include "geometry/mean_distances.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace meguri::internal {
namespace {

/// Adds the distance from `city` to each lower-numbered city to that city's sum. Returns the total
/// of those distances.
Length add_row(const SearchInstance& instance, City city, std::vector<Length>& sums) {
  Length sum = 0;
  for (City other = 0; other < city; ++other) {
    const Length distance = instance.distance(city, other);
    sum += distance;
    sums[other] += distance;
  }
  return sum;
}

/// `add_row` for the two Euclidean metrics, vectorised, with the instruction set chosen at run
/// time. AVX2 cannot convert doubles to 64-bit integers, but after adding 2⁵² a double's low bits
/// hold its nearest integer, which `step` then corrects to the floor or the ceiling.
// The thread sanitizer crashes in the code that chooses, which runs before it has started.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
[[gnu::target_clones("avx2", "default")]]
#endif
Length
add_euclidean_row(const Point* points, bool rounds_up, City city, Length* sums) {
  constexpr double shift = 0x1p52;
  const Point from = points[city];
  const double sign = rounds_up ? -1 : 1;
  const double half = rounds_up ? 0 : 0.5;
  const Length step = rounds_up ? 1 : -1;
  Length sum = 0;
  for (City other = 0; other < city; ++other) {
    const double real = euclidean(from, points[other]) + half;
    const double shifted = real + shift;
    const Length distance = std::bit_cast<Length>(shifted) - std::bit_cast<Length>(shift) +
                            (sign * (shifted - shift - real) > 0 ? step : 0);
    sum += distance;
    sums[other] += distance;
  }
  return sum;
}

}  // namespace

std::vector<double> mean_distances(const SearchInstance& instance, const Deadline& deadline) {
  const bool rounds_up = instance.metric() == Metric::ceiling;
  const bool is_euclidean = rounds_up || instance.metric() == Metric::rounded;
  std::vector<Length> sums(instance.size());
  for (City city = 0; city < instance.size() && !deadline.poll_passed(); ++city) {
    sums[city] = is_euclidean && instance.open_end() == no_city
                     ? add_euclidean_row(instance.points().data(), rounds_up, city, sums.data())
                     : add_row(instance, city, sums);
  }
  std::vector<double> means(sums.size());
  std::ranges::transform(sums, means.begin(), [&](Length sum) {
    return static_cast<double>(sum) / (instance.size() - 1);
  });
  return means;
}

}  // namespace meguri::internal

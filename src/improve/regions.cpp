#include "improve/regions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

namespace meguri::internal {
namespace {

constexpr std::int64_t samples_per_region = 400;
constexpr std::int64_t samples_in_any_case = 20'000;
constexpr double most_crossings_per_city = 0.2;

/// Repeated bisection, fitted to a sample so that each city is then looked at only once.
class Bisection {
 public:
  Bisection(const Instance& instance, RegionId regions, Random& random)
      : instance_(instance), random_(random), cuts_(regions) {
    const std::int64_t wanted = std::max(samples_per_region * regions, samples_in_any_case);
    const auto stride = static_cast<City>(std::max<std::int64_t>(1, instance.size() / wanted));
    std::vector<Sample> samples;
    for (City city = random.below(stride); city < instance.size(); city += stride) {
      samples.push_back({0, city});
    }
    root_ = bisect(samples, 0, regions);
  }

  /// Quickest when each city is near the one before.
  RegionId region_of(City city) {
    if (instance_.has_points() && uncut_.contains(instance_.points()[city])) return last_region_;
    double clearance = infinity;
    Branch branch = root_;
    while (branch > 0) {
      const Cut& cut = cuts_[branch];
      const Sample sample{height(cut, city), city};
      clearance = std::min(clearance, std::abs(sample.first - cut.threshold.first) * cut.run);
      branch = cut.sides[sample < cut.threshold ? 0 : 1];
    }
    if (instance_.has_points()) uncut_ = {instance_.points()[city], clearance};
    return last_region_ = -branch;
  }

 private:
  using Sample = std::pair<double, City>;
  using Branch = std::int32_t;  // A cut's index, or a region's negated.

  struct Cut {
    Point direction;  // With coordinates, heights are along this.
    double run = 0;   // The distance along it in which the height rises by 1.
    Edge poles;       // Without, they are the difference of the distances to two far cities.
    Sample threshold;
    std::array<Branch, 2> sides{};
  };

  double height(const Cut& cut, City city) const {
    if (instance_.has_points()) return dot(instance_.points()[city], cut.direction);
    return static_cast<double>(instance_.distance(cut.poles.a, city) -
                               instance_.distance(cut.poles.b, city));
  }

  /// The farthest apart of a few random pairs: a random direction that favours the long way.
  Edge choose_poles(std::span<const Sample> samples) {
    const auto any = [&] { return samples[random_.below(count(samples))].second; };
    Edge poles{any(), any()};
    for (int tries = 0; tries < 4; ++tries) {
      const Edge pair{any(), any()};
      if (instance_.distance(pair.a, pair.b) > instance_.distance(poles.a, poles.b)) poles = pair;
    }
    return poles;
  }

  Branch bisect(std::span<Sample> samples, RegionId first, RegionId regions) {
    if (regions == 1 || samples.empty()) return -first;
    const auto lower = std::clamp(
        static_cast<RegionId>(std::lround(regions * (0.3 + 0.4 * random_.unit()))), 1, regions - 1);
    Cut& cut = cuts_[first + lower];
    cut.poles = choose_poles(samples);
    if (instance_.has_points()) {
      cut.direction = instance_.points()[cut.poles.b] - instance_.points()[cut.poles.a];
      if (const double rise = euclidean(cut.direction, {}); rise > 0) cut.run = 1 / rise;
    }
    for (Sample& sample : samples) sample.first = height(cut, sample.second);
    const std::size_t split =
        samples.size() * static_cast<std::size_t>(lower) / static_cast<std::size_t>(regions);
    std::ranges::nth_element(samples, samples.subspan(split).begin());
    cut.threshold = samples[split];
    cut.sides = {bisect(samples.first(split), first, lower),
                 bisect(samples.subspan(split), first + lower, regions - lower)};
    return first + lower;
  }

  const Instance& instance_;
  Random& random_;
  std::vector<Cut> cuts_;
  Branch root_ = 0;
  Ball uncut_;  // Lies wholly in the last region.
  RegionId last_region_ = 0;
};

}  // namespace

std::vector<RegionId> divide_into_regions(const Instance& instance, const Tour& tour,
                                          RegionId regions, Random& random) {
  const City cities = instance.size();
  Bisection bisection(instance, regions, random);
  std::vector<RegionId> region_of(cities);
  for (City city = 0; city < cities; ++city) region_of[city] = bisection.region_of(city);

  City crossings = 0;
  for (Position at = 1; at < cities; ++at) {
    crossings += region_of[tour[at - 1]] != region_of[tour[at]] ? 1 : 0;
  }
  if (crossings <= most_crossings_per_city * cities) return region_of;
  const std::int64_t offset = random.below(cities);
  for (Position at = 0; at < cities; ++at) {
    region_of[tour[at]] = static_cast<RegionId>((at + offset) % cities * regions / cities);
  }
  return region_of;
}

}  // namespace meguri::internal

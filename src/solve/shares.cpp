#include "solve/shares.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "construct/khat.hpp"
#include "model/problem/generate.hpp"

namespace meguri::internal {

std::vector<double> measure_speeds(Master& master) {
  constexpr City cities = 10'000;
  constexpr double of_silent_rank = 1e-3;
  Random random(1);
  const Share trial{{Metric::rounded, uniform_cities(cities, random)}, {cities}, {}};
  std::vector<double> speeds(master.ranks());
  const auto make = [&](int /*rank*/) { return Task{ShareWork{trial, {}}}; };
  const auto accept = [&](int /*task*/, const TaskResult& result) {
    speeds[result.rank] = 1 / result.seconds;
  };
  master.run({master.ranks(), make, accept}, Deadline());
  const double fastest = std::ranges::max(speeds);
  for (double& speed : speeds) speed = std::max(speed / fastest, of_silent_rank);
  return speeds;
}

DivisionView divide_among_slaves(const SearchInstance& instance, int slaves) {
  Random random(0);
  const CoarseTour coarse(instance, {}, std::vector<double>(slaves, 1), random, Deadline());
  DivisionView view{coarse.shares(), std::vector<int>(instance.size()), {}};
  const std::span<const City> cities = coarse.tour();
  for (int share = 0; share < coarse.shares(); ++share) {
    const auto [first, end] = coarse.extent_of(share);
    for (const City city : cities.subspan(first, end - first)) view.slave_of[city] = share;
  }
  const std::vector<Position>& starts = coarse.cluster_starts();
  for (std::size_t at = 0; at + 1 < starts.size(); ++at) {
    view.clusters.emplace_back(cities.begin() + starts[at], cities.begin() + starts[at + 1]);
  }
  return view;
}

}  // namespace meguri::internal

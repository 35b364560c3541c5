#include "solve/shares.hpp"

#include <span>
#include <vector>

#include "construct/khat.hpp"

namespace meguri::internal {

std::vector<double> measure_speeds(Master& master) {
  constexpr Seconds duration = 0.2;
  master.probe_speeds(duration);
  std::vector<double> speeds = master.roster().speeds();
  speeds.resize(master.ranks());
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

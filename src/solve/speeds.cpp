#include "solve/speeds.hpp"

#include <algorithm>

#include "model/problem/generate.hpp"

namespace meguri::internal {

std::vector<double> measure_speeds(Master& master) {
  constexpr City cities = 10'000;
  Random random(1);
  const Share trial{{Metric::rounded, uniform_cities(cities, random)}, {cities}, {}};
  std::vector<double> speeds(master.ranks());
  const auto make = [&](int /*rank*/) { return Task{ShareWork{trial, {}}}; };
  const auto accept = [&](int rank, const TaskResult& result) {
    speeds[rank] = 1 / result.seconds;
  };
  master.run({master.ranks(), make, accept}, Deadline());
  const double fastest = std::ranges::max(speeds);
  for (double& speed : speeds) speed /= fastest;
  return speeds;
}

}  // namespace meguri::internal

// Solves a ring of points without MPI.
#include <cmath>
#include <iostream>
#include <meguri/meguri.hpp>

int main() {
  std::vector<meguri::Point> points(100);
  for (int city = 0; city < 100; ++city) points[city] = {std::cos(city), std::sin(city)};
  const auto instance = meguri::Instance::from_points(points);

  meguri::Options options;
  options.time_limit = 1;
  options.on_progress = [](const meguri::Progress& progress) {
    return !progress.length || *progress.length > 6.3;  // False cancels.
  };
  const meguri::Result result = meguri::solve(instance, options);

  for (const meguri::City city : result.tour.routes[0]) std::cout << city << ' ';
  std::cout << "\nlength " << result.tour.length << '\n';
}

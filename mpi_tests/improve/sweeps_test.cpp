#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "harness/instances.hpp"
#include "improve/sweep.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

Tour from(City first, Tour tour) {
  start_at(tour, first);
  return tour;
}

/// Combination-opt as the paper states it. Each move is judged by measuring the whole tour.
Tour combine_plainly(const Sweep& sweep, Moves moves, const std::vector<City>& order, Tour tour) {
  const SearchInstance& instance = sweep.instance();
  const auto takes = [&](const Tour& trial) {
    if (tour_length(instance, trial) >= tour_length(instance, tour) ||
        missing_fixed_edge(instance, trial))
      return false;
    tour = trial;
    return true;
  };
  const auto improves = [&](City c) {
    Tour moved = tour;
    Tour reversed = tour;
    const auto end = std::ranges::find(tour, c) - tour.begin() + 1;
    std::rotate(moved.begin() + 1, moved.begin() + end - 1, moved.begin() + end);
    std::reverse(reversed.begin() + 1, reversed.begin() + end);
    return (moves != Moves::two_opt && takes(moved)) ||
           (moves != Moves::one_and_a_half_opt && takes(reversed));
  };
  for (bool has_gained = true; std::exchange(has_gained, false);) {
    for (const City a : order) {
      tour = from(a, tour);
      has_gained = std::ranges::any_of(sweep.neighbours(a), improves) || has_gained;
    }
  }
  return tour;
}

TEST(Sweeps, CombinationOptFollowsItsDefinition) {
  const Deadline deadline;
  Random random(1);
  for (const auto& [name, instance] : awkward_instances(60, 1)) {
    if (instance.has_fixed_edges()) continue;
    for (const Moves moves : {Moves::two_opt, Moves::one_and_a_half_opt, Moves::both}) {
      const Tour start = random_tour(instance, random);
      Sweep sweep(instance, start, 20, deadline);
      const std::vector<City> order = density_order(sweep);
      combination_opt(sweep, moves, order);
      EXPECT_EQ(from(0, sweep.tour.order()), from(0, combine_plainly(sweep, moves, order, start)))
          << name;
    }
  }
}

TEST(Sweeps, DensityOrderBeginsInTheCrowd) {
  const SearchInstance instance(Metric::rounded, {{0, 0}, {100, 0}, {110, 0}, {125, 0}, {300, 0}});
  const Deadline deadline;
  EXPECT_EQ(density_order(Sweep(instance, identity_tour(5), 2, deadline)), (Tour{2, 1, 3, 0, 4}));
}

TEST(Sweeps, NoOrOptMoveIsLeft) {
  const Deadline deadline;
  Random random(2);
  for (const auto& [name, instance] : awkward_instances(25, 2)) {
    Sweep sweep(instance, random_tour(instance, random), 24, deadline);
    or_opt(sweep, 3, identity_tour(25));
    ASSERT_TRUE(is_tour_of(instance, sweep.tour.order())) << name;
    for (City first = 0; first < 25; ++first) {
      const Tour tour = from(first, sweep.tour.order());
      for (int choice = 0; choice < 3 * 20 * 2; ++choice) {
        const int length = 1 + choice % 3;
        Tour trial = tour;
        if (choice >= 60) std::reverse(trial.begin(), trial.begin() + length);
        std::rotate(trial.begin(), trial.begin() + length,
                    trial.begin() + length + 1 + choice / 3 % 20);
        if (!instance.has_fixed_edges()) {
          ASSERT_GE(tour_length(instance, trial), tour_length(instance, tour)) << name;
        }
      }
    }
  }
}

/// The shortest tour that joins a to c and b to d, by trying every order and every cut.
Length best_two_paths(const SearchInstance& instance, const Tour& tour, Position c) {
  Tour inner{tour[1], tour[2], tour[c + 1], tour[c + 2], no_city};
  std::ranges::sort(inner);
  Length best = std::numeric_limits<Length>::max();
  do {
    Tour trial{tour[0]};
    for (const City city : inner) {
      if (city != no_city) trial.push_back(city);
      for (Position at = c; city == no_city && at >= 3; --at) trial.push_back(tour[at]);
    }
    trial.insert(trial.end(), tour.begin() + c + 3, tour.end());
    best = std::min(best, tour_length(instance, trial));
  } while (std::ranges::next_permutation(inner).found);
  return best;
}

TEST(Sweeps, NoTwoPathMoveIsLeft) {
  const Deadline deadline;
  Random random(3);
  for (const auto& [name, instance] : awkward_instances(20, 3)) {
    Sweep sweep(instance, random_tour(instance, random), 19, deadline);
    two_path_opt(sweep, 4, identity_tour(20));
    ASSERT_TRUE(is_tour_of(instance, sweep.tour.order())) << name;
    for (City a = 0; a < 20 && !instance.has_fixed_edges(); ++a) {
      const Tour tour = from(a, sweep.tour.order());
      for (Position c = 4; c + 3 < 20; ++c) {
        if (instance.distance(a, tour[3]) + instance.distance(tour[c], tour[c + 3]) <=
            instance.distance(a, tour[c]) + instance.distance(tour[3], tour[c + 3]))
          continue;
        ASSERT_GE(best_two_paths(instance, tour, c), tour_length(instance, tour)) << name;
      }
    }
  }
}

}  // namespace
}  // namespace meguri::internal::test

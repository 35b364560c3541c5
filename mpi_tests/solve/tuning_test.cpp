#include "solve/tuning.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "harness/errors.hpp"
#include "harness/instances.hpp"
#include "meguri/meguri.hpp"
#include "solve/forecast.hpp"
#include "solve/method.hpp"

namespace meguri::internal::test {
namespace {

std::vector<TuningEntry> all_entries() {
  std::vector<TuningEntry> entries;
  for (const TuningSection& section : tuning_sections())
    entries.insert(entries.end(), section.entries.begin(), section.entries.end());
  return entries;
}

std::string assignment(const TuningEntry& entry, double value) {
  return fmt::format("plan.{}={}", entry.name, value);
}

std::pair<meguri::Instance, meguri::Instance> points_and_directed_costs(City size) {
  const SearchInstance points = uniform_instance(size, 1);
  std::vector<meguri::Point> cities;
  std::vector<double> costs;
  for (City from = 0; from < size; ++from) {
    cities.push_back({points.points()[from].x, points.points()[from].y});
    for (City to = 0; to < size; ++to)
      costs.push_back(static_cast<double>(points.distance(from, to) + from * to % 997 * from));
  }
  return {meguri::Instance::from_points(cities), meguri::Instance::from_flat_costs(costs)};
}

TEST(Tuning, AnAssignmentChangesItsNumberAndNoOther) {
  for (const TuningEntry& entry : all_entries()) {
    const double usual = entry.value_in(Tuning());
    EXPECT_TRUE(entry.least <= usual && usual <= entry.most) << entry.name;
    const double other = usual == entry.most ? entry.least : entry.most;
    const Method method("khat", {assignment(entry, other)});
    for (const TuningEntry& seen : all_entries()) {
      EXPECT_EQ(seen.value_in(method.tuning()),
                seen.name == entry.name ? other : seen.value_in(Tuning()));
    }
    EXPECT_THROW(Method("auto", {assignment(entry, 2 * entry.most)}), InputError);
  }
}

TEST(Tuning, AMistakeIsNamed) {
  EXPECT_NE(error_of([] { Method("auto", {"plan.seam_widht=3"}); }).find("'seam_width'"),
            std::string::npos);
  EXPECT_EQ(error_of([] { Method("auto", {"plan.fewest_tours=4.5"}); }),
            "--set: plan.fewest_tours must be a whole number from 4 to 1000, not '4.5'");
}

TEST(Tuning, EveryExtremeGivesASoundPlan) {
  for (const TuningEntry& entry : all_entries()) {
    for (const double value : {entry.least, entry.most}) {
      SCOPED_TRACE(assignment(entry, value));
      const Tuning tuning = Method("auto", {assignment(entry, value)}).tuning();
      for (const Workload& work : {Workload{14, 1, tuning}, Workload{85'900, 3, tuning},
                                   Workload{10'000'000, 4096, tuning}}) {
        for (const Budget& budget : {Budget{60}, Budget{.rounds = 2}}) {
          for (const RoundPlan& round : forecast(work, budget)) {
            EXPECT_TRUE(round.duration > 0 && round.pieces >= 1 && round.pieces <= work.cities);
            if (round.search != Search::evolution) continue;
            EXPECT_TRUE(round.islands >= round.pieces && round.expected_tours >= 2);
          }
        }
      }
    }
  }
}

TEST(Tuning, EveryExtremeGivesATourOfEachKind) {
  const auto [points, directed] = points_and_directed_costs(20);
  for (const TuningEntry& entry : all_entries()) {
    for (const double value : {entry.least, entry.most}) {
      Options options{.parameters = {assignment(entry, value)}, .time_limit = 0.002};
      for (const int salesmen : {1, 3}) {
        options.goal.salesmen = salesmen;
        options.bound = salesmen == 1;
        for (const meguri::Instance& instance : {points, directed}) {
          const Result result = meguri::solve(instance, options);
          EXPECT_EQ(meguri::measure(instance, result.tour.routes, options.goal).length,
                    result.tour.length)
              << options.parameters[0];
        }
      }
    }
  }
}

TEST(Tuning, ReachesTheSearchOfEachKind) {
  const auto [points, directed] = points_and_directed_costs(400);
  const auto trace_of = [](const meguri::Instance& instance, int salesmen,
                           const std::vector<std::string>& parameters) {
    std::set<Amount> lengths;
    const Options options{
        .goal = {.salesmen = salesmen}, .parameters = parameters, .rounds = salesmen == 1 ? 1 : 0};
    for (const TracePoint& point : meguri::solve(instance, options).trace)
      lengths.insert(point.length);
    return lengths;
  };
  for (const auto& instance : {points, directed}) {
    EXPECT_EQ(trace_of(instance, 1, {"plan.tours_added_each_round=16"}), trace_of(instance, 1, {}));
    EXPECT_NE(trace_of(instance, 1, {"plan.tours_added_each_round=4"}), trace_of(instance, 1, {}));
  }
  EXPECT_NE(trace_of(points, 3, {"plan.attempts_for_start=2"}), trace_of(points, 3, {}));
}

}  // namespace
}  // namespace meguri::internal::test

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "harness/files.hpp"
#include "harness/ranks.hpp"
#include "io/read/instance.hpp"

namespace meguri::internal::test {
namespace {

class Papers : public testing::Test {
 protected:
  void SetUp() override {
    if (!has_tsplib()) GTEST_SKIP() << no_tsplib;
  }

  static double mean_gap(const std::vector<std::string>& names, const Method& method,
                         const Settings& settings) {
    const auto optima = tsplib_optima();
    double total = 0;
    for (const std::string& name : names) {
      SCOPED_TRACE(name);
      const SearchInstance instance = read_instance(tsplib_file(name + ".tsp")).instance;
      const Length length = solve_checked(instance, method, settings).record.length;
      EXPECT_GE(length, optima.at(name));
      total += 100 * (static_cast<double>(length) / static_cast<double>(optima.at(name)) - 1);
    }
    return total / count(names);
  }
};

TEST_F(Papers, KhatMeetsThePublishedMeanOfSetA) {
  EXPECT_LE(
      mean_gap({"d198",   "lin318",  "fl417", "pcb442", "u574",    "p654",   "rat783",  "pr1002",
                "u1060",  "pcb1173", "d1291", "rl1323", "fl1400",  "u1432",  "fl1577",  "d1655",
                "vm1748", "rl1889",  "u2152", "pr2392", "pcb3038", "fl3795", "fnl4461", "rl5934"},
               Method("khat"), in_rounds(0, 1)),
      13.0);
}

TEST_F(Papers, RatspGaComesCloseToTheOptimum) {
  EXPECT_LE(mean_gap({"eil51", "st70"}, Method("ratsp-ga"), {.budget = {}, .slaves = 2}), 1.0);
}

TEST_F(Papers, AutosFirstTourIsWithinThreePercentOnAllOfTsplib) {
  std::vector<std::string> names;
  for (const auto& [name, optimum] : tsplib_optima()) names.push_back(name);
  EXPECT_LE(mean_gap(names, Method("auto"), in_rounds(0, 2)), 3.0);
}

}  // namespace
}  // namespace meguri::internal::test

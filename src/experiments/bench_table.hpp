#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// The runs of one method on one instance. Figures are of the objective, and gaps in percent.
struct BenchRow {
  std::string method;
  std::string instance;
  City cities = 0;
  std::optional<double> optimum{};
  std::optional<double> published_gap{};
  std::vector<double> objectives{};
  std::vector<double> lengths{};
  std::vector<double> deviations{};  // Among the routes of several salesmen.
  std::vector<Seconds> seconds{};
};

/// The rows of one method.
struct MethodRows {
  std::string method;
  std::optional<double> published_gap{};  // The mean over the instances.
  std::vector<BenchRow> rows{};
};

// Rows without a run are left out.

/// A text table of each method's rows if `shows_rows`, and its means over the instances.
std::string format_bench_table(std::span<const MethodRows> methods, bool shows_rows);

std::string format_bench_csv(std::span<const MethodRows> methods);

}  // namespace meguri::internal

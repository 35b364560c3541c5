#include "io/tsplib_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "io/problem.hpp"

namespace meguri::internal {
namespace {

/// Which cells each row lists. A column format is the row format of the other triangle.
struct Layout {
  std::string_view name;
  bool has_lower;
  bool has_diagonal;
  bool has_upper;
};

constexpr std::array<Layout, 9> layouts{{
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
}};

const Layout& find_layout(const TextFile& file, std::string_view format) {
  const auto* layout = std::ranges::find(layouts, format, &Layout::name);
  if (layout != layouts.end()) return *layout;
  file.fail(fmt::format("the matrix needs an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW{}",
                        format.empty() ? "" : ", not " + quoted_text(format)));
}

}  // namespace

Instance read_tsplib_matrix(TextFile& file, City size, std::string_view format) {
  const Layout& layout = find_layout(file, format);
  const std::size_t pairs = Instance::weight_index(size, 0) - static_cast<std::size_t>(size);
  const std::size_t promised = pairs * (layout.has_lower && layout.has_upper ? 2 : 1) +
                               static_cast<std::size_t>(layout.has_diagonal ? size : 0);
  if (promised > file.bytes()) {
    file.fail(
        fmt::format("DIMENSION {} needs {} weights, more than the file can hold", size, promised));
  }
  const auto max_weight = static_cast<Length>(max_total_length / size);
  std::vector<Length> weights(Instance::weight_index(size, 0));
  std::size_t found = 0;
  for (City row = 0; row < size; ++row) {
    const City diagonal = layout.has_diagonal ? 1 : 0;
    const City end = layout.has_upper ? size : row + diagonal;
    for (City column = layout.has_lower ? 0 : row + 1 - diagonal; column < end; ++column, ++found) {
      if (!file.at_data()) {
        file.fail(
            fmt::format("DIMENSION {} needs {} weights, but {} were found", size, promised, found));
      }
      const Length weight = file.integer("a weight");
      if (row == column) continue;
      if (weight > max_weight || weight < -max_weight) {
        file.fail(fmt::format("the weight {} is past the limit of {}", weight, max_weight));
      }
      Length& cell = weights[Instance::weight_index(row, column)];
      if (layout.has_upper && column < row && cell != weight) {
        file.fail(
            fmt::format("the costs between {} and {} differ by direction ({} and {}); only "
                        "symmetric problems can be solved",
                        column + 1, row + 1, cell, weight));
      }
      cell = weight;
    }
  }
  if (file.at_data()) {
    file.fail(fmt::format("more than the {} weights that DIMENSION {} needs", promised, size));
  }
  return {size, std::move(weights)};
}

}  // namespace meguri::internal

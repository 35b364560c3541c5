#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/costs/costs.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// What a matrix or an edge list holds, before its cities are chosen.
struct CostFile {
  std::string name;  // The name used in messages.
  std::variant<CostMatrix, CostGraph> costs;
  Reading reading{};
  Cells labels{};               // One for each city, or none.
  std::vector<Point> places{};  // Latitudes and longitudes: one for each city, or none.
  /// Whether the labels may repeat or be empty, as the street names in a router's reply do.
  bool are_labels_loose = false;
  std::vector<std::string> notes{};

  City size() const {
    return std::visit([](const auto& own) { return own.size; }, costs);
  }
};

/// What an instance file holds: cities with their distances, or only costs.
using Input = std::variant<Problem, CostFile>;

/// The form in which labels are compared: "7.0" is 7, and accents are composed.
std::string label_key(std::string_view label);

/// Whether the labels are 0, 1, 2, ... or 1, 2, 3, ..., which programs write where there are none.
bool are_positions(const Cells& labels);

/// Gives the problem the file's costs, where city i is the file's `chosen[i]`.
void set_file_costs(Problem& problem, CostFile file, std::vector<City> chosen,
                    const EdgeOptions& options);

/// Makes a problem of all the file's cities.
Problem cost_problem(CostFile file, const EdgeOptions& options);

}  // namespace meguri::internal

#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#include "io/text/text.hpp"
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
  LineNotes notes{};
  /// Says which places a router moved far. A note that names the stops may take its place.
  Message off_road_note{};

  City size() const {
    return std::visit([](const auto& own) { return own.size; }, costs);
  }
};

/// What an instance file holds: cities with their distances, or only costs.
using Input = std::variant<Problem, CostFile>;

/// The form in which labels are compared: "7.0" is 7, and accents are composed.
std::string label_key(std::string_view label);

/// Gives the problem the file's costs, where city i is the file's `chosen[i]`. Cities that are the
/// same in the file have the cost 0 between them.
void set_file_costs(Problem& problem, CostFile file, const std::vector<City>& chosen,
                    const EdgeOptions& options);

/// Makes a problem of all the file's cities.
Problem cost_problem(CostFile file, const EdgeOptions& options);

/// Collects the edges of a file. Cities are in the order of their labels if all are whole numbers,
/// and otherwise in the order in which they first appear.
class EdgeList {
 public:
  EdgeList(std::string name, const EdgeOptions& options);

  /// `line` is the line of a text, or the row of an array.
  void add(std::string_view from, std::string_view to, double cost, LineNumber line);
  /// Throws InputError if the costs of a pair differ by direction, though the edges are not
  /// directed.
  CostFile finish() &&;

 private:
  City city_of(std::string_view label);
  void check_repeats();
  void sort_numbered_cities();

  CostFile file_;
  CostGraph graph_;
  std::optional<double> no_edge_;
  std::vector<LineNumber> lines_;
  std::unordered_map<std::string, City> cities_;
};

/// Gives the stops the costs of a file. They are matched with its cities by a column that holds its
/// labels, or else by their order, with a note. Several stops may share a city. Throws InputError
/// if a stop has no costs, or if a router's places contradict the stops'.
void set_stop_costs(Problem& stops, Input costs, const ReadOptions& options);

}  // namespace meguri::internal

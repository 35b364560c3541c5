#pragma once

#include <cmath>
#include <string_view>
#include <vector>

#include "model/types.hpp"
#include "solve/parameters.hpp"

namespace meguri::internal {

class Run;

/// What the program knows of one stage. Each file in stages/ returns a family of them.
struct Stage {
  std::string_view name;     // As given to --method.
  std::string_view summary;  // One sentence, for `meguri methods`.
  std::string_view source;   // The paper's authors and title, or "none".

  /// Does the stage's work on the master, and gives each tour that it makes to `run.offer`. The
  /// instance has at least four cities, unless it is directed or there are several salesmen. A
  /// stage that improves a tour must first build one if the run has none, as by `start_with`.
  void (*run)(Run& run, const Parameters& parameters) = nullptr;

  std::vector<Parameter> parameters{};
  bool needs_points = false;     // If so, a matrix is refused before the run begins.
  bool serves_salesmen = false;  // If not, several salesmen are refused.
  bool keeps_direction = false;  // If not, directed costs are refused.

  /// Null for a stage that ends by itself. A stage that would go on for ever gives the time that
  /// it should get when the user sets no limit.
  Seconds (*default_time)(City cities) = nullptr;
};

/// The default time of `auto` and its parts.
inline Seconds usual_time(City cities) { return std::round(3 + 0.1 * std::sqrt(cities)); }

std::vector<Stage> planned_stages();
std::vector<Stage> construction_stages();
std::vector<Stage> local_search_stages();
std::vector<Stage> salesmen_stages();
std::vector<Stage> ratsp_stages();

/// Every stage, in the order in which the program lists them.
const std::vector<Stage>& stages();

/// Throws InputError, with a suggestion, if no stage has the name.
const Stage& find_stage(std::string_view name);

/// If the run has no tour yet, builds one with the named stage and its default parameters.
void start_with(Run& run, std::string_view stage);

}  // namespace meguri::internal

#pragma once

#include <string_view>
#include <vector>

#include "core/types.hpp"
#include "solve/parameters.hpp"

namespace meguri::internal {

class Run;

using StageFunction = void (*)(Run& run, const Parameters& parameters);

/// One row of the table of stages.
struct Stage {
  std::string_view name;
  std::string_view summary;
  std::string_view source;
  StageFunction run = nullptr;
  std::vector<Parameter> parameters{};
  bool needs_points = false;
  bool serves_salesmen = false;
  /// For a stage that goes on for as long as it may: its time when the user sets no limit.
  Seconds (*default_time)(City cities) = nullptr;
};

const std::vector<Stage>& stages();

// Each stage offers its tours to the run. One that needs a start and finds none makes its own.
void run_auto(Run& run, const Parameters& parameters);
void run_khat(Run& run, const Parameters& parameters);
void run_random(Run& run, const Parameters& parameters);
void run_nn(Run& run, const Parameters& parameters);
void run_dnn(Run& run, const Parameters& parameters);
void run_greedy(Run& run, const Parameters& parameters);
void run_greedy_mean(Run& run, const Parameters& parameters);
void run_savings(Run& run, const Parameters& parameters);
void run_nearest_insertion(Run& run, const Parameters& parameters);
void run_farthest_insertion(Run& run, const Parameters& parameters);
void run_cic(Run& run, const Parameters& parameters);
void run_cic_recursive(Run& run, const Parameters& parameters);
void run_two_opt(Run& run, const Parameters& parameters);
void run_one_and_a_half_opt(Run& run, const Parameters& parameters);
void run_comb1(Run& run, const Parameters& parameters);
void run_comb2(Run& run, const Parameters& parameters);
void run_or_opt(Run& run, const Parameters& parameters);
void run_two_path(Run& run, const Parameters& parameters);
void run_lco(Run& run, const Parameters& parameters);
void run_exx_ga(Run& run, const Parameters& parameters);
void run_lk(Run& run, const Parameters& parameters);
void run_eax(Run& run, const Parameters& parameters);
void run_ratsp(Run& run, const Parameters& parameters);
void run_ratsp_ga0(Run& run, const Parameters& parameters);
void run_ratsp_ga(Run& run, const Parameters& parameters);

}  // namespace meguri::internal

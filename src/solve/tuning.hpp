#pragma once

#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// The numbers behind the plan, which the user can change by their names here. The table in
/// tuning.cpp says what each means, and on what it was fitted.
///
/// Effort is counted in descents: one is the time that a Lin-Kernighan descent takes on one core.
struct Tuning {
  // The first tour.
  City coarse_clusters = 100;
  City cities_per_share = 20'000;
  City fewest_cities_in_share = 500;
  City clusters_per_share = 4;
  City samples_per_cluster = 200;
  City most_cities_for_greedy = 250'000;
  Seconds least_time_for_greedy = 8e-6;

  // Short runs.
  Seconds time_for_coarse_tour = 0.01;
  double most_descents_for_shallow = 1.2;
  double most_descents_for_kicks = 6;
  double fewest_descents_for_khat = 2;
  double fewest_descents_for_khat_if_even = 24;
  City rebuilt_piece = 20'000;

  // Rounds.
  double round_growth = 8;
  double descents_per_tour = 2.7;
  double fewest_descents = 4;
  double fewest_descents_for_kicks = 1.5;
  double fewest_descents_on_island = 10;
  double descents_of_master = 0.25;
  double ascent_steps_per_descent = 1.5;
  int fewest_ascent_steps = 20;
  int most_ascent_steps = 200;

  // Pieces and seams.
  City kicking_piece = 5000;
  City smallest_useful_piece = 1000;
  double piece_per_descent = 2500;
  double usual_piece = 50'000;
  double large_piece_per_descent = 100;
  double smallest_piece = 10'000;
  double smallest_piece_of_group = 5000;
  City largest_piece = 100'000;
  double seam_width = 24;
  double effort_on_seams = 0.6;
  double most_time_on_seams = 0.15;

  // Populations.
  int fewest_tours = 4;
  int largest_population = 2000;
  double cities_per_tour = 6;
  double tours_that_always_pay = 30;
  double most_cities_on_island = 40e6;

  // Runs without a limit, and runs in rounds.
  City most_cities_until_stall = 3000;
  double descents_until_stall = 50;
  Seconds shortest_round_until_stall = 0.004;
  int idle_rounds = 3;
  int tours_added_each_round = 16;
  double unpaced_pieces_per_slave = 16;
  int most_unpaced_islands = 1024;

  // Directed costs.
  double most_ties_without_kicks = 0.5;
  double breeding_part_if_tied = 0.3;

  // Several salesmen.
  double time_for_split_tour = 0.04;
  Seconds least_time_for_split_tour = 10e-6;
  double most_time_for_split_tour = 0.5;
  double time_for_start = 0.07;
  double attempts_for_start = 30;
  double attempts_added_each_round = 200;
  double most_attempts_per_pair = 20;
  City most_cities_for_short_anneals = 30;
  double rounds_to_full_anneal = 12;
  Seconds shortest_anneal = 2e-3;
  City most_cities_to_anneal_on_all = 200'000;
  double route_for_full_polish = 10'000;
  double least_time_for_polish = 0.05;
  double most_time_for_polish = 0.4;
  double time_for_balancing = 0.08;
  double anneal_per_balancing = 10;
  double heat_for_balancing = 0.2;
  double time_for_one_tour = 0.4;
  double time_for_one_tour_if_total = 0.8;
  double heat_after_one_tour = 0.3;
  double near_route_bound = 1.005;
  double time_near_route_bound = 1.0 / 3;
  double attempts_at_route_bound = 1000;
  double least_gain_at_route_bound = 1e-3;

  // The lower bound.
  double time_for_bound = 0.2;
  double bound_tolerance_per_city = 1e-9;
  double largest_bound_tolerance = 5e-6;

  /// Throws InputError for an unknown name or a value out of range.
  void set(std::string_view name, std::string_view value);
};

/// Stands where a stage's name would, in an assignment such as `plan.usual_piece=30000`.
inline constexpr std::string_view tuning_prefix = "plan";

struct TuningEntry {
  std::string_view name;
  std::variant<int Tuning::*, double Tuning::*> member;
  double least = 0;
  double most = 0;
  std::string_view meaning;

  double value_in(const Tuning& tuning) const;
};

/// Entries that were fitted together.
struct TuningSection {
  std::string_view subject;
  std::string_view fitted_on;
  std::vector<TuningEntry> entries;
};

std::span<const TuningSection> tuning_sections();

}  // namespace meguri::internal

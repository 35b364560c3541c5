#pragma once

#include <string>
#include <vector>

#include "meguri/meguri.hpp"

namespace meguri::internal {

/// The command-line arguments after the command's name.
using Arguments = std::vector<std::string>;

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

// Each command returns the exit status, or throws InputError.
int solve_command(const Arguments& arguments);
int bound_command(const Arguments& arguments);
int bench_command(const Arguments& arguments);
int plot_command(const Arguments& arguments);
int scale_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int generate_command(const Arguments& arguments);
int methods_command(const Arguments& arguments);

/// Describes what `solve` would do with one rank per slave, and the memory that it would need.
/// Throws InputError if `solve` would reject the method or the goal.
std::string format_dry_run(const meguri::Instance& instance, const Options& options, int ranks);

}  // namespace meguri::internal

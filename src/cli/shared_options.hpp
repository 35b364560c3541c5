#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "cli/command_line.hpp"
#include "io/write/output_file.hpp"
#include "meguri/meguri.hpp"

namespace meguri::internal {

inline constexpr std::int64_t most_rounds = 1'000'000'000'000;

inline constexpr Flag quiet_flag{"quiet", 'q', "", "print no progress"};
inline constexpr Flag set_flag{"set", 0, "STAGE.NAME=VALUE",
                               "a parameter of a stage or of the plan; repeatable", true};
inline constexpr Flag slaves_flag{"slaves", 0, "S",
                                  "how many slaves the work is cut for (default: the ranks)"};
inline constexpr Flag depart_flag{"depart", 0, "HH:MM",
                                  "when the routes leave; gives each stop's arrival"};

/// Returns `options`, followed by the options for the goal and for reading an instance.
std::vector<Flag> with_goal_options(std::vector<Flag> options);
/// Returns `options`, followed by the options for reading an instance.
std::vector<Flag> with_reading_options(std::vector<Flag> options);

ReadOptions reading_options(const CommandLine& line);
/// Prints what a reader assumed to standard error.
void print_notes(const std::vector<std::string>& notes);

/// Reads the instance and prints the reader's notes to standard error, even with `--quiet`.
meguri::Instance read_with_notes(const std::filesystem::path& path, const ReadOptions& options);

Goal goal_option(const CommandLine& line, const meguri::Instance& instance);

/// Reads and verifies the tour file named by the second operand. The number of salesmen and the
/// depot are taken from the tour unless options give them. Throws InvalidTour.
Itinerary read_checked_tour(const CommandLine& line, const meguri::Instance& instance);

/// Returns the file that `option` names, if any. Throws InputError if the file cannot be written,
/// or would overwrite an operand, the config file, or the file of an option in `others`.
std::optional<OutputFile> output_file(const CommandLine& line, std::string_view option,
                                      const std::vector<std::string_view>& others = {});

/// The `output_file` of `--output`, for a table.
std::optional<OutputFile> csv_file(const CommandLine& line);

inline bool takes_standard_output(const std::optional<OutputFile>& file) {
  return file && file->is_standard_output();
}

/// The numbers given to `--speeds`; empty if the option is absent or is 'measure'.
std::vector<double> speeds_option(const CommandLine& line);

/// The value of `--target`, in the user's unit.
std::optional<Amount> target_option(const CommandLine& line);

}  // namespace meguri::internal

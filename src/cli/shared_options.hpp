#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "cli/command_line.hpp"
#include "cli/console.hpp"
#include "io/output_file.hpp"
#include "meguri/meguri.hpp"

namespace meguri::internal {

inline constexpr std::int64_t most_rounds = 1'000'000'000'000;

/// A command's own options, then those of the goal if wanted, then those for reading an instance.
std::vector<Option> with_goal_options(std::vector<Option> options);
std::vector<Option> with_reading_options(std::vector<Option> options);

ReadOptions reading_options(const CommandLine& line);
/// Reads the instance and shows the reader's notes, which even a quiet run must not hide.
meguri::Instance read_with_notes(const std::filesystem::path& path, const ReadOptions& options);

Goal goal_option(const CommandLine& line, const meguri::Instance& instance);

/// Reads and verifies the tour that is the second operand. Unless the options say otherwise, the
/// tour itself tells its salesmen and its depot. Throws InvalidTour.
Itinerary read_checked_tour(const CommandLine& line, const meguri::Instance& instance);

/// The file that `option` names, if any. Throws InputError if it cannot be written, or is an
/// operand, the config file, or the file of one of the `other` options.
std::optional<OutputFile> output_file(const CommandLine& line, std::string_view option,
                                      const std::vector<std::string_view>& others = {});

inline bool takes_standard_output(const std::optional<OutputFile>& file) {
  return file && file->is_standard_output();
}

/// The numbers of `--speeds`; empty if it is not given or says 'measure'.
std::vector<double> speeds_option(const CommandLine& line);

}  // namespace meguri::internal

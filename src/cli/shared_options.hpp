#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cli/command_line.hpp"
#include "io/output_file.hpp"
#include "parallel/master.hpp"

namespace meguri {

inline constexpr std::int64_t most_slaves = 1'000'000;
inline constexpr std::int64_t most_rounds = 1'000'000'000'000;

/// The file that `option` names, if any. Throws InputError if it cannot be written, or is the
/// instance, the config file, or the file of one of the `other` options.
std::optional<OutputFile> output_file(const CommandLine& line, std::string_view option,
                                      const std::vector<std::string_view>& others = {});

inline bool takes_standard_output(const std::optional<OutputFile>& file) {
  return file && file->is_standard_output();
}

/// The value of `--speeds`, measured now if it says so; empty if it is not given.
std::vector<double> speeds_option(const CommandLine& line, Master& master);

}  // namespace meguri

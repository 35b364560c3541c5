#pragma once

#include <filesystem>
#include <optional>

#include "cli/command_line.hpp"
#include "io/output_file.hpp"
#include "parallel/master.hpp"
#include "solve/method.hpp"
#include "solve/settings.hpp"

namespace meguri {

const Syntax& solve_syntax();

/// What the user asked `solve` for, checked as far as can be before the instance is read.
struct SolveRequest {
  /// Throws InputError.
  SolveRequest(const CommandLine& line, Master& master);

  std::filesystem::path input;
  Method method;
  Settings settings;
  std::optional<std::filesystem::path> initial_tour;
  std::optional<OutputFile> output;
  std::optional<OutputFile> report;
  std::optional<OutputFile> checkpoint;
  Seconds checkpoint_interval;
  bool is_quiet;
};

}  // namespace meguri

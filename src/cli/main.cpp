#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <meguri/version.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/process.hpp"
#include "meguri/error.hpp"
#include "parallel/mpi/launcher.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

struct Command {
  std::string_view name;
  std::string_view summary;
  int (*run)(const Arguments& arguments);
  bool needs_ranks;
};

constexpr std::array commands{
    Command{"solve", "find a tour", solve_command, true},
    Command{"bound", "prove a length that no tour falls below", bound_command, true},
    Command{"bench", "compare methods on instances, or rerun a paper's table", bench_command, true},
    Command{"scale", "measure speed-up against the number of slaves", scale_command, true},
    Command{"check", "verify a tour and print its length", check_command, false},
    Command{"plot", "draw a tour, or the progress in a report", plot_command, false},
    Command{"generate", "write a random instance", generate_command, false},
    Command{"methods", "list the stages, their parameters and their papers", methods_command,
            false},
};

void print_commands() {
  fmt::print(
      "meguri finds short tours for the travelling salesman problem, on any number of MPI "
      "ranks.\n\n"
      "Usage: meguri COMMAND [ARGUMENTS]\n\nCommands:\n");
  for (const Command& command : commands) fmt::print("  {:10}{}\n", command.name, command.summary);
  fmt::print(R"(
Examples:
  meguri generate uniform 100000 -o cities.tsp
  mpirun -n 4 meguri solve cities.tsp -t 10 -o best.tour
  meguri check cities.tsp best.tour
  meguri solve stops.csv -o tour.csv --plot tour.svg

'meguri COMMAND --help' describes a command, and 'meguri --version' prints the version.
)");
}

int run_without_command(const std::string& word, const Arguments& rest) {
  if (word == "--version") {
    fmt::print("meguri {}\n", version);
  } else if (asks_for_help({word}) || (word == "help" && rest.empty())) {
    print_commands();
  } else {
    std::vector<std::string> names;
    names.reserve(commands.size());
    for (const Command& command : commands) names.emplace_back(command.name);
    throw InputError(fmt::format("there is no command {}.{} 'meguri --help' lists them.",
                                 quoted_text(word), suggestion(word, names)));
  }
  return exit_success;
}

int dispatch(const Arguments& command_line) {
  Arguments words(command_line.begin() + (command_line.empty() ? 0 : 1), command_line.end());
  if (words.empty()) words = {"--help"};
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  const Arguments rest(words.begin() + 1, words.end());
  const auto* command = std::ranges::find(commands, words[0], &Command::name);
  const bool needs_ranks =
      command != commands.end() && command->needs_ranks && !asks_for_help(rest);
  // mpirun starts the program on every rank, but a serial command should print or write only once.
  if (!needs_ranks && repeats_first_rank(command_line)) return exit_success;
  return command != commands.end() ? command->run(rest) : run_without_command(words[0], rest);
}

}  // namespace
}  // namespace meguri::internal

int main(int argc, char** argv) {
  // Exceeding the file size limit should be a write error that is reported, not a fatal signal.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = meguri::internal::dispatch({argv, argv + argc});
    meguri::internal::flush_standard_output();
    return status;
  } catch (const std::exception& error) {
    return meguri::internal::report_error(error);
  }
}

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "solve/stage.hpp"
#include "solve/tuning.hpp"

namespace meguri::internal {
namespace {

void print_wrapped(std::string_view text) {
  constexpr std::size_t width = 96;
  while (!text.empty()) {
    const std::size_t end = text.size() <= width ? text.size() : text.rfind(' ', width);
    fmt::print("  {}\n", text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

void print_tuning() {
  fmt::print("\nThe plan\n");
  print_wrapped(
      "These numbers size the work of auto, lk, eax and the lower bound. Set one as in --set "
      "plan.usual_piece=30000. Effort is time for each city, counted in Lin-Kernighan descents.");
  for (const TuningSection& section : tuning_sections()) {
    fmt::print("\n");
    print_wrapped(fmt::format("{}: {}", section.subject, section.fitted_on));
    for (const TuningEntry& entry : section.entries) {
      fmt::print("    {:37} {}\n", fmt::format("{} = {:g}", entry.name, entry.value_in(Tuning())),
                 entry.meaning);
    }
  }
}

}  // namespace

int methods_command(const Arguments& arguments) {
  const Syntax syntax{
      .command = "methods",
      .operands = {},
      .summary = "Lists the stages, their parameters with defaults, and the paper each comes from.",
      .options = {},
      .examples = "  meguri methods\n"};
  if (asks_for_help(arguments)) return print_help(syntax);
  const CommandLine line(syntax, arguments);
  fmt::print(
      "Join stages with '+', as in --method khat+lk, and set a parameter with --set lk.depth=5.\n"
      "In a default, n is the number of cities.\n");
  for (const Stage& stage : stages()) {
    fmt::print("\n{}\n", stage.name);
    print_wrapped(fmt::format("{}{}", stage.summary,
                              stage.needs_points      ? " Needs coordinates."
                              : stage.keeps_direction ? " Takes directed costs."
                                                      : ""));
    print_wrapped(fmt::format("Source: {}", stage.source));
    for (const Parameter& parameter : stage.parameters) {
      fmt::print("    {:25} {}\n", fmt::format("{} = {}", parameter.name, parameter.default_value),
                 parameter.meaning);
    }
  }
  print_tuning();
  return exit_success;
}

}  // namespace meguri::internal

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/shared_options.hpp"
#include "support/text.hpp"

namespace meguri::internal {

int check_command(const Arguments& arguments) {
  const Syntax syntax{
      .command = "check",
      .operands = {"FILE", "TOUR"},
      .summary =
          "Verifies that TOUR visits each city of the instance FILE once, keeps its fixed edges\n"
          "and uses no forbidden one.\n"
          "TOUR may be in any format that solve writes, or another program's list of the cities.\n"
          "The last line printed is 'length N'. The exit status is 1 if the tour is invalid.",
      .options = with_goal_options({depart_flag}),
      .examples =
          "  meguri check cities.tsp best.tour\n"
          "  meguri check stops.csv path.csv --open --start Hamburg\n"};
  if (asks_for_help(arguments)) return print_help(syntax);
  const CommandLine line(syntax, arguments);
  const meguri::Instance instance = read_with_notes(line.operands()[0], reading_options(line));
  try {
    const Itinerary tour = read_checked_tour(line, instance);
    fmt::print("valid {} of {}, {}\n{}", tour.is_open ? "path" : "tour", instance.name(),
               counted(instance.size(), "city", "cities"), format_measures(instance, tour));
    return exit_success;
  } catch (const InvalidTour& error) {
    report_error(error);
    return exit_failure;
  }
}

}  // namespace meguri::internal

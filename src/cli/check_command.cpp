#include <fmt/format.h>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/errors.hpp"
#include "io/tsplib_instance.hpp"
#include "io/tsplib_tour.hpp"

namespace meguri {

int check_command(const Arguments& arguments) {
  const Syntax syntax{
      .command = "check",
      .operands = {"FILE", "TOUR"},
      .summary =
          "Verifies that TOUR visits each city of the instance FILE once and keeps its fixed "
          "edges.\n"
          "The last line printed is 'length N'. The exit status is 1 if the tour is invalid.",
      .options = {},
      .examples = "  meguri check cities.tsp best.tour\n"};
  if (asks_for_help(arguments)) return print_help(syntax);
  const CommandLine line(syntax, arguments);
  const Problem problem = read_tsplib_instance(line.operands()[0]);
  try {
    const Tour tour = read_tsplib_tour(line.operands()[1], problem);
    fmt::print("valid tour of {}, {} {}\nlength {}\n", problem.name, tour.size(),
               tour.size() == 1 ? "city" : "cities", tour_length(problem.instance, tour));
    return exit_success;
  } catch (const InvalidTour& error) {
    report_error(error);
    return exit_failure;
  }
}

}  // namespace meguri

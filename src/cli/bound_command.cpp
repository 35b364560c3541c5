#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "api/solve_on.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/ranks.hpp"
#include "cli/shared_options.hpp"
#include "solve/settings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// There is no bound for several salesmen. Their options still parse, so that the refusal says why.
std::vector<Flag> with_salesmen_hidden(std::vector<Flag> options) {
  for (Flag& option : options)
    option.is_hidden = is_among(option.name, "salesmen depot objective total-weight");
  return options;
}

const Syntax& bound_syntax() {
  static const Syntax syntax{
      .command = "bound",
      .operands = {"FILE"},
      .summary =
          "Proves a length that no tour of the cities in FILE falls below: Held and Karp's bound.\n"
          "The optimum is often about 1% above it. The last line is 'bound N', valid at any limit.",
      .options = with_salesmen_hidden(with_goal_options(
          {{"time-limit", 't', "S", "wall seconds from the start, reading included"},
           {"rounds", 0, "N", "a repeatable budget instead; each round takes 4 times the last"},
           slaves_flag,
           quiet_flag})),
      .examples =
          "  mpirun -n 4 meguri bound cities.tsp -t 10\n"
          "  meguri bound stops.csv --start Kiel --end Freiburg\n"};
  return syntax;
}

void lead_bound(Master& master, const CommandLine& line, const Stopwatch& clock) {
  Console console(line.is_on("quiet"));
  Options options{.time_limit = line.seconds("time-limit"),
                  .rounds = line.whole("rounds", 0, most_rounds),
                  .slaves = line.whole("slaves", 1, most_slaves)};
  const meguri::Instance instance = read_with_notes(line.operands()[0], reading_options(line));
  options.goal = goal_option(line, instance);
  if (options.time_limit)
    *options.time_limit -= time_to_exit(*options.time_limit - clock.elapsed());
  options.front = Front::program;
  options.on_note = [&](std::string_view note) { console.note(note); };
  options.on_progress = [&](const Progress& progress) {
    console.show(progress);
    return !is_stop_requested();
  };
  options.time_spent = clock.elapsed();
  fmt::print("{}", format_bound_summary(instance, bound_on(master, instance, options)));
}

}  // namespace

int bound_command(const Arguments& arguments) {
  return run_on_ranks(bound_syntax(), arguments, lead_bound);
}

}  // namespace meguri::internal

#include "cli/solve_request.hpp"

#include <fmt/format.h>

#include <limits>

#include "cli/shared_options.hpp"
#include "core/input_error.hpp"
#include "core/text.hpp"

namespace meguri {

const Syntax& solve_syntax() {
  static const Syntax syntax{
      .command = "solve",
      .operands = {"FILE"},
      .summary =
          "Finds a short tour of the TSPLIB instance in FILE, which may be gzipped, or - for "
          "standard input.\n"
          "With neither a time limit nor rounds, it picks a time from the instance's size.",
      .options =
          {{"output", 'o', "FILE", "write the tour here, in TSPLIB's format; - is standard output"},
           {"time-limit", 't', "S", "wall seconds from the start, reading and writing included"},
           {"rounds", 0, "N", "a budget of work instead of time; makes the run repeatable"},
           {"target", 0, "L", "stop at this length"},
           {"method", 'm', "A+B+C",
            "stages, run left to right (default: auto); see 'meguri methods'"},
           {"set", 0, "STAGE.NAME=VALUE", "a stage's parameter; repeatable", true},
           {"seed", 0, "K", "seed of the random numbers (default: 1)"},
           {"slaves", 0, "S", "how many slaves the work is cut for (default: the ranks)"},
           {"speeds", 0, "A,B,...", "each slave's speed, or 'measure', to weight khat's shares"},
           {"checkpoint", 0, "FILE", "save progress here, and go on from it if it exists"},
           {"checkpoint-every", 0, "S", "seconds between checkpoints (default: 60)"},
           {"initial-tour", 0, "FILE", "start from this tour; the result is never longer"},
           {"report", 0, "FILE", "write a JSON record of the run"},
           {"config", 0, "FILE", "read options from lines of 'name = value'; those given here win"},
           {"quiet", 'q', "", "print no progress"}},
      .examples =
          "  mpirun -n 4 meguri solve cities.tsp -t 10 -o best.tour\n"
          "  mpirun -n 4 meguri solve cities.tsp --rounds 3 --slaves 4 --report run.json\n"
          "  meguri solve cities.tsp -m khat+lk --set khat.clusters=200 -t 5\n"
          "  mpirun -n 4 meguri solve cities.tsp -t 3600 --checkpoint run.ckpt -o best.tour\n"
          "  meguri solve cities.tsp --initial-tour best.tour -t 60 -o best.tour\n"};
  return syntax;
}

SolveRequest::SolveRequest(const CommandLine& line, Master& master)
    : input(line.operands()[0]),
      method(line.text("method").value_or("auto"), line.texts("set")),
      settings{
          .budget = {.time_limit = line.seconds("time-limit").value_or(infinity),
                     .rounds = line.whole("rounds", 0, most_rounds),
                     .target = line.whole("target", std::numeric_limits<Length>::min(),
                                          std::numeric_limits<Length>::max())},
          .seed = line.seed(),
          .slaves = static_cast<int>(line.whole("slaves", 1, most_slaves).value_or(master.ranks())),
          .speeds = speeds_option(line, master)},
      initial_tour(line.text("initial-tour")),
      output(output_file(line, "output")),
      report(output_file(line, "report", {"output", "initial-tour"})),
      checkpoint(output_file(line, "checkpoint", {"output", "initial-tour", "report"})),
      checkpoint_interval(line.seconds("checkpoint-every").value_or(Saving{}.interval)),
      is_quiet(line.is_on("quiet")) {
  if (output && upper_case(output->path().extension().string()) == ".CSV") {
    throw InputError(
        fmt::format("{}: tours are written in TSPLIB's format, not as CSV; name it .tour",
                    output->path().string()));
  }
  if (checkpoint && !checkpoint->is_replaceable()) line.reject("checkpoint", "an ordinary file");
  if (!checkpoint && line.text("checkpoint-every"))
    throw InputError("--checkpoint-every needs --checkpoint FILE");
  if (!settings.speeds.empty() && count(settings.speeds) != settings.slaves) {
    throw InputError(
        fmt::format("--speeds gives {} speeds for {} slaves; give one for each, or change --slaves",
                    settings.speeds.size(), settings.slaves));
  }
}

}  // namespace meguri

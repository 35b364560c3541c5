#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "io/write/output_file.hpp"
#include "io/write/tour.hpp"
#include "meguri/error.hpp"
#include "model/limits.hpp"
#include "model/problem/generate.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

struct Generator {
  std::string_view kind;
  std::vector<Point> (*generate)(City cities, Random& random);
  int dimensions;
};

constexpr std::array<Generator, 4> generators{{{"uniform", uniform_cities, 2},
                                               {"clustered", clustered_cities, 2},
                                               {"cube", cube_cities, 3},
                                               {"stars", star_cities, 3}}};

}  // namespace

int generate_command(const Arguments& arguments) {
  const Syntax syntax{
      .command = "generate",
      .operands = {"uniform|clustered|cube|stars", "N"},
      .summary =
          "Writes a TSPLIB instance of N random cities: uniform in a square, or in towns of about "
          "100.\nIn three dimensions, they are uniform in a cube, or stars in a ball with a dense "
          "centre.",
      .options = {{"output", 'o', "FILE", "where to write it (default: standard output)"},
                  {"seed", 0, "K", "seed of the random numbers (default: 1)"}},
      .examples =
          "  meguri generate uniform 1000000 -o million.tsp\n"
          "  meguri generate clustered 5000 --seed 7 -o towns.tsp\n"};
  if (asks_for_help(arguments)) return print_help(syntax);
  const CommandLine line(syntax, arguments);
  const std::string& kind = line.operands()[0];
  const auto* const generator = std::ranges::find(generators, kind, &Generator::kind);
  if (generator == generators.end()) {
    throw InputError(fmt::format("the kind must be uniform, clustered, cube or stars, not {}",
                                 quoted_text(kind)));
  }
  const std::int64_t cities = parse_integer(line.operands()[1]).value_or(0);
  if (cities < 1 || cities > max_cities) {
    throw InputError(fmt::format("N must be a whole number from 1 to {}, not {}", max_cities,
                                 quoted_text(line.operands()[1])));
  }
  Random random(line.seed());
  const OutputFile output(line.text("output").value_or("-"));
  require_ending(output.path(), ".tsp", "the instance is TSPLIB");
  output.write(format_tsplib_instance(fmt::format("{}{}", kind, cities),
                                      generator->generate(static_cast<City>(cities), random),
                                      generator->dimensions));
  return exit_success;
}

}  // namespace meguri::internal

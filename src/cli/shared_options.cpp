#include "cli/shared_options.hpp"

#include <fmt/format.h>

#include "core/input_error.hpp"
#include "core/text.hpp"
#include "solve/speeds.hpp"

namespace meguri {

std::optional<OutputFile> output_file(const CommandLine& line, std::string_view option,
                                      const std::vector<std::string_view>& others) {
  const std::optional<std::string> path = line.text(option);
  if (!path) return std::nullopt;
  OutputFile file(*path);
  const auto protect = [&](const std::optional<std::string>& other, std::string_view what) {
    if (!other || !file.is_same_file(*other)) return;
    throw InputError(
        fmt::format("--{} {} would overwrite {}; choose another name", option, *path, what));
  };
  protect(line.operands()[0], "the instance");
  protect(line.text("config"), "the config file");
  for (const std::string_view other : others) {
    protect(line.text(other), fmt::format("the file of --{}", other));
    if (*path == "-" && other != "initial-tour" && line.text(other) == path) {
      throw InputError(
          fmt::format("--{} and --{} cannot both go to standard output", other, option));
    }
  }
  return file;
}

std::vector<double> speeds_option(const CommandLine& line, Master& master) {
  const std::optional<std::string> text = line.text("speeds");
  if (!text) return {};
  if (*text == "measure") return measure_speeds(master);
  std::vector<double> speeds;
  for (const std::string_view word : split(*text, ',')) {
    speeds.push_back(parse_real(word).value_or(0));
    if (speeds.back() <= 0 || speeds.back() > 1e15) {
      line.reject("speeds", "'measure' or positive numbers such as 1,1,0.5");
    }
  }
  return speeds;
}

}  // namespace meguri

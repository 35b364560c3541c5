#include "cli/command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <charconv>
#include <sstream>

#include "io/read/config.hpp"
#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_columns = 100;

po::options_description describe(const std::vector<Flag>& options) {
  po::options_description description("Options", help_columns, 2 * help_columns / 3);
  for (const Flag& option : options) {
    std::string names(option.name);
    if (option.letter != 0) names += {',', option.letter};
    const std::string meaning(option.meaning);
    if (option.value.empty()) {
      description.add_options()(names.c_str(), meaning.c_str());
    } else {
      description.add_options()(names.c_str(),
                                po::value<std::string>()->value_name(std::string(option.value)),
                                meaning.c_str());
    }
  }
  return description;
}

std::string usage(const Syntax& syntax) {
  std::string line = fmt::format("meguri {}", syntax.command);
  for (const std::string_view operand : syntax.operands) line.append(" ").append(operand);
  return syntax.options.empty() ? line : line + " [OPTIONS]";
}

}  // namespace

bool asks_for_help(const Arguments& arguments) {
  return std::any_of(arguments.begin(), std::ranges::find(arguments, "--"),
                     [](const std::string& word) { return word == "--help" || word == "-h"; });
}

int print_help(const Syntax& syntax) {
  std::ostringstream options;
  std::vector<Flag> shown = syntax.options;
  std::erase_if(shown, [](const Flag& option) { return option.is_hidden; });
  if (!shown.empty()) options << describe(shown) << '\n';
  fmt::print("Usage: {}\n\n{}\n\n{}Examples:\n{}", usage(syntax), syntax.summary, options.str(),
             syntax.examples);
  return exit_success;
}

CommandLine::CommandLine(const Syntax& syntax, const Arguments& arguments) : syntax_(syntax) {
  parse(arguments);
  const std::vector<std::string_view>& wanted = syntax.operands;
  if (operands_.size() < wanted.size() && !wanted[operands_.size()].starts_with('[')) {
    throw InputError(
        fmt::format("{} is missing. Usage: {}", wanted[operands_.size()], usage(syntax)));
  }
  if (operands_.size() > wanted.size() && (wanted.empty() || !wanted.back().ends_with("...]"))) {
    throw InputError(fmt::format("{} is one argument too many. Usage: {}",
                                 quoted_text(operands_[wanted.size()]), usage(syntax)));
  }
  if (const auto path = text("config")) read_config(*path);
}

void CommandLine::parse(const Arguments& arguments) {
  const po::options_description description = describe(syntax_.options);
  // Abbreviations would stop working when a later release adds an option.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  try {
    const po::parsed_options parsed =
        po::command_line_parser(arguments).options(description).style(style).run();
    for (const po::option& option : parsed.options) {
      const std::string value = option.value.empty() ? "true" : option.value[0];
      if (option.position_key >= 0) {
        operands_.push_back(value);
      } else {
        add(option.string_key, value);
      }
    }
  } catch (const po::unknown_option& error) {
    throw InputError(unknown_option(error.get_option_name()));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

void CommandLine::add(const std::string& name, const std::string& value) {
  // Batch scripts give these a value of their own before or after the user's arguments.
  constexpr std::string_view overridable = "output plot checkpoint time-limit";
  const std::optional<std::string> earlier = text(name);
  const bool is_repeatable = std::ranges::find(syntax_.options, name, &Flag::name)->is_repeatable;
  if (earlier && !is_repeatable && *earlier != value) {
    const std::string clash = fmt::format("--{} is given twice, as {} and as {}", name,
                                          quoted_text(*earlier), quoted_text(value));
    if (!is_among(name, overridable))
      throw InputError(clash +
                       (name == "depot" ? "; all routes share one depot" : "; give it once"));
    fmt::print(stderr, "meguri: note: {}; the last is used\n", clash);
  }
  values_[name].push_back({value, "--" + name});
}

void CommandLine::read_config(const std::string& path) {
  std::map<std::string, std::vector<Value>, std::less<>> configured;
  for (const auto& [name, value, place] : read_config_file(path)) {
    const auto option = std::ranges::find(syntax_.options, name, &Flag::name);
    if (option == syntax_.options.end())
      throw InputError(place + ": " + unknown_option("--" + name));
    if (name == "config") throw InputError(place + ": a config file cannot name another");
    if (!value && !option->value.empty()) {
      throw InputError(
          fmt::format("{}: {} needs a value: {} = {}", place, name, name, option->value));
    }
    if (!option->is_repeatable && configured.contains(name)) {
      throw InputError(fmt::format("{}: {} is set twice", place, name));
    }
    configured[name].push_back({value.value_or("true"), fmt::format("{}: {}", place, name)});
  }
  for (const auto& [name, values] : configured) {
    values_[name].insert(values_[name].begin(), values.begin(), values.end());
  }
}

std::string CommandLine::unknown_option(std::string_view typed) const {
  std::vector<std::string> names;
  for (const Flag& option : syntax_.options) {
    if (!option.is_hidden) names.push_back(fmt::format("--{}", option.name));
  }
  return fmt::format("{} has no option {}.{} 'meguri {} --help' lists them.", syntax_.command,
                     quoted_text(typed), suggestion(typed.substr(0, typed.find('=')), names),
                     syntax_.command);
}

bool CommandLine::is_on(std::string_view name) const {
  const std::string word = upper_case(text(name).value_or("false"));
  if (word == "TRUE" || word == "YES" || word == "ON" || word == "1") return true;
  if (word == "FALSE" || word == "NO" || word == "OFF" || word == "0") return false;
  reject(name, "yes or no");
}

std::optional<std::string> CommandLine::text(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::nullopt : std::optional(found->second.back().text);
}

std::vector<std::string> CommandLine::texts(std::string_view name) const {
  std::vector<std::string> texts;
  if (const auto found = values_.find(name); found != values_.end()) {
    for (const Value& value : found->second) texts.push_back(value.text);
  }
  return texts;
}

std::optional<std::int64_t> CommandLine::whole(std::string_view name, std::int64_t least,
                                               std::int64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const std::optional<std::int64_t> number = parse_integer(*given);
  if (!number || *number < least || *number > most) {
    reject(name, fmt::format("a whole number from {} to {}", least, most));
  }
  return number;
}

std::optional<Seconds> CommandLine::seconds(std::string_view name) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const std::optional<double> number = parse_real(*given);
  if (!number || *number <= 0) reject(name, "a number of seconds above 0");
  return number;
}

Seed CommandLine::seed() const {
  const std::string given = text("seed").value_or("1");
  Seed seed = 0;
  const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), seed);
  if (error != std::errc() || end != given.data() + given.size()) {
    reject("seed", "a whole number from 0 to 2^64 - 1");
  }
  return seed;
}

int CommandLine::index_among(std::string_view name, const Choices& names) const {
  const auto found = std::ranges::find(names, upper_case(text(name).value_or("")), upper_case);
  if (found == names.end())
    reject(name,
           fmt::format("{} or {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back()));
  return static_cast<int>(found - names.begin());
}

void CommandLine::reject(std::string_view name, std::string_view wanted) const {
  const Value& value = values_.find(name)->second.back();
  throw InputError(
      fmt::format("{} must be {}, not {}", value.origin, wanted, quoted_text(value.text)));
}

}  // namespace meguri::internal

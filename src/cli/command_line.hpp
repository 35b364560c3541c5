#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/commands.hpp"
#include "model/types.hpp"

namespace meguri::internal {

struct Flag {
  std::string_view name;
  char letter;             // The short form, or 0 for none.
  std::string_view value;  // The value's name in the help; empty for a switch.
  std::string_view meaning;
  bool is_repeatable = false;
  bool is_hidden = false;  // The help and suggestions leave it out.
};

/// A command's operands and options, with the text of its help.
struct Syntax {
  std::string_view command;
  std::vector<std::string_view> operands;  // "[X]" is optional; "[X...]" is any number.
  std::string_view summary;
  std::vector<Flag> options;
  std::string_view examples;
};

bool asks_for_help(const Arguments& arguments);
/// Prints the command's help, and returns the exit status.
int print_help(const Syntax& syntax);

/// A command's parsed arguments, merged with the options in the `--config` file. The command line
/// overrides the file. The constructor and the accessors throw InputError for invalid input.
class CommandLine {
 public:
  using Choices = std::vector<std::string_view>;

  /// `syntax` must outlive this object.
  CommandLine(const Syntax& syntax, const Arguments& arguments);

  const std::vector<std::string>& operands() const { return operands_; }
  bool is_on(std::string_view name) const;
  /// The option's last value, if it was given.
  std::optional<std::string> text(std::string_view name) const;
  /// All values of a repeatable option, those from the config file first.
  std::vector<std::string> texts(std::string_view name) const;
  /// The option's value as an integer from `least` to `most`, if it was given.
  std::optional<std::int64_t> whole(std::string_view name, std::int64_t least,
                                    std::int64_t most) const;
  std::optional<Seconds> seconds(std::string_view name) const;
  Seed seed() const;
  /// The enumerator that the option names, if it was given. `names` are in the order of `Enum`.
  template <class Enum>
  std::optional<Enum> choice(std::string_view name, const Choices& names) const {
    return text(name) ? std::optional(static_cast<Enum>(index_among(name, names))) : std::nullopt;
  }

  /// Throws an InputError saying that the option must be `wanted`, and where its value came from.
  /// The option must have been given.
  [[noreturn]] void reject(std::string_view name, std::string_view wanted) const;

 private:
  struct Value {
    std::string text;
    std::string origin;  // For error messages: `--seed`, say, or a file name and line.
  };

  void parse(const Arguments& arguments);
  /// Adds a value from the arguments. Throws InputError if it contradicts an earlier one.
  void add(const std::string& name, const std::string& value);
  void read_config(const std::string& path);
  std::string unknown_option(std::string_view typed) const;
  int index_among(std::string_view name, const Choices& names) const;

  const Syntax& syntax_;
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<Value>, std::less<>> values_;  // The last value wins.
};

}  // namespace meguri::internal

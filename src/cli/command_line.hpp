#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/commands.hpp"
#include "core/types.hpp"

namespace meguri::internal {

struct Option {
  std::string_view name;
  char letter;             // 0 for none.
  std::string_view value;  // What the help calls it; empty for a switch.
  std::string_view meaning;
  bool is_repeatable = false;
};

/// What a command takes, and its help.
struct Syntax {
  std::string_view command;
  std::vector<std::string_view> operands;  // "[X]" may be left out, and "[X...]" is many.
  std::string_view summary;
  std::vector<Option> options;
  std::string_view examples;
};

bool asks_for_help(const Arguments& arguments);
/// Returns the exit status.
int print_help(const Syntax& syntax);

/// A command's arguments, with those from the file that `--config` names beneath them.
/// Everything here throws InputError for what the user got wrong.
class CommandLine {
 public:
  /// The syntax must outlive this.
  CommandLine(const Syntax& syntax, const Arguments& arguments);

  const std::vector<std::string>& operands() const { return operands_; }
  bool is_on(std::string_view name) const;
  std::optional<std::string> text(std::string_view name) const;
  std::vector<std::string> texts(std::string_view name) const;
  std::optional<std::int64_t> whole(std::string_view name, std::int64_t least,
                                    std::int64_t most) const;
  std::optional<Seconds> seconds(std::string_view name) const;
  Seed seed() const;

  /// Says that the option must be `wanted`, and where its value came from.
  [[noreturn]] void reject(std::string_view name, std::string_view wanted) const;

 private:
  struct Value {
    std::string text;
    std::string origin;  // As `--seed`, or a file's name and line.
  };

  void parse(const Arguments& arguments);
  void read_config(const std::string& path);
  std::string unknown_option(std::string_view typed) const;

  const Syntax& syntax_;
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<Value>, std::less<>> values_;  // The last value wins.
};

}  // namespace meguri::internal

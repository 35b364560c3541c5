#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace meguri::internal {

/// The numbers that a parameter may take: {1, 10, true} means the whole numbers from 1 to 10.
struct Range {
  double least = 0;
  double most = 0;
  bool is_whole = false;
};

/// A number that the user can give as --set stage.name=value.
struct Parameter {
  std::string_view name;
  /// A number, or a formula in the number of cities n. A formula is only shown to the user: the
  /// stage computes its value and passes it to `real_or`.
  std::string_view default_value;
  Range range;
  std::string_view meaning;
};

/// Returns the user's value for a parameter. Throws InputError if it is out of range.
double parse_parameter(std::string_view stage, std::string_view name, const Range& range,
                       std::string_view value);
/// Throws InputError for a parameter that does not exist, and suggests one of the known ones.
[[noreturn]] void refuse_parameter(std::string_view stage, std::string_view name,
                                   const std::vector<std::string>& known);

/// The values of one stage's parameters.
class Parameters {
 public:
  explicit Parameters(const std::vector<Parameter>& known) : known_(&known) {}

  /// Throws InputError for a name that the stage lacks or a value out of range.
  void set(std::string_view stage, std::string_view name, std::string_view value);

  /// The user's value, if there is one.
  std::optional<double> given(std::string_view name) const;
  /// The user's value, or else the default.
  double real(std::string_view name) const { return number(name).value(); }
  int whole(std::string_view name) const { return static_cast<int>(real(name)); }
  /// The same, with `by_formula` for a default that is not a number.
  double real_or(std::string_view name, double by_formula) const {
    return number(name).value_or(by_formula);
  }

 private:
  std::optional<double> number(std::string_view name) const;

  const std::vector<Parameter>* known_;
  std::map<std::string_view, double> given_;
};

}  // namespace meguri::internal

#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace meguri::internal {

/// The numbers that a parameter may take.
struct Range {
  double least = 0;
  double most = 0;
  bool is_whole = false;
};

struct Parameter {
  std::string_view name;
  /// A number, or a formula in the number of cities that the stage itself works out.
  std::string_view default_value;
  Range range;
  std::string_view meaning;
};

/// The values of one stage's parameters.
class Parameters {
 public:
  explicit Parameters(const std::vector<Parameter>& known);

  /// Throws InputError for a name that the stage lacks or a value out of range.
  void set(std::string_view stage, std::string_view name, std::string_view value);

  double real(std::string_view name) const { return values_.at(name); }
  int whole(std::string_view name) const { return static_cast<int>(real(name)); }
  /// For a parameter whose default is a formula.
  double real_or(std::string_view name, double by_formula) const;

 private:
  const std::vector<Parameter>* known_;
  std::map<std::string_view, double> values_;
};

}  // namespace meguri::internal

#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "model/message.hpp"

namespace meguri::internal {

/// Whether a heading or a key, such as "tw_start" or "vehicleCapacities", is about time windows,
/// demands or capacities. No search obeys those.
bool is_constraint_name(std::string_view name);

/// The end of an error about a TSPLIB keyword or type: it names solvers that obey it, or is empty.
std::string other_solvers_for(std::string_view keyword);

/// Collects those of a file's headings or keys that name constraints.
class ConstraintNames {
 public:
  /// It is quick for a name that it has seen before.
  void see(std::string_view name);
  /// Says that they are not obeyed, if there are any, and which solvers do obey them.
  std::optional<Message> note() const;

 private:
  std::set<std::string, std::less<>> seen_;
  std::vector<std::string> found_;
};

}  // namespace meguri::internal

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "io/text/text.hpp"
#include "meguri/options.hpp"
#include "meguri/result.hpp"
#include "model/message.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// What a tour is read for.
struct TourRequest {
  /// Says whether a return to the depot begins another salesman's route.
  Goal goal{};
  /// Whether the tour may be from before cities were removed. Its stops that are no longer cities
  /// are then dropped instead of refused.
  bool may_be_outdated = false;
};

/// What a tour file held. Cities may be missing; see verified_itinerary.
struct ListedRoutes {
  std::vector<Route> routes;
  std::vector<Message> notes{};  // How the file was read, unless it is as meguri writes it.
  std::int64_t dropped = 0;      // The stops that are no longer cities.
  bool lists_rows = false;       // Whether it names cities only by their positions in the instance.
};

/// Collects the stops that the reader of a tour format finds. Only the first city may come again:
/// at the start of a route, at its end, and with several salesmen also between two routes. Any
/// other repeat throws InvalidTour.
class RouteBuilder {
 public:
  /// The arguments must outlive the builder.
  RouteBuilder(const Text& text, const Problem& problem, const TourRequest& request);

  const Text& text() const { return text_; }
  const Problem& problem() const { return problem_; }
  const TourRequest& request() const { return request_; }
  bool is_visited(City city) const { return visited_[city]; }

  void add(City city, LineNumber line);
  /// For a stop that is no city of the problem. `what` follows "the instance has no".
  void add_unknown(std::string_view what, LineNumber line, const Message& hint = {});
  /// The next stop begins a route.
  void end_route();

  /// Adds to the note that begins "it is read as".
  void describe(const Message& how) { description_ += description_.empty() ? how : ", " + how; }
  void set_lists_rows() { listed_.lists_rows = true; }
  /// For a format that says whether the routes return to their start.
  void set_open(bool is_open) { is_open_ = is_open; }
  /// For a format in which a route that returns always repeats its first stop.
  void set_return_is_explicit() { is_return_explicit_ = true; }

  /// Throws InvalidTour with the file, the line, the cause and how the file was read.
  [[noreturn]] void refuse(LineNumber line, const Message& cause) const;

  ListedRoutes finish() &&;

 private:
  void check_shape();

  const Text& text_;
  const Problem& problem_;
  const TourRequest& request_;
  ListedRoutes listed_;
  std::vector<bool> visited_;
  City first_ = no_city;
  bool is_in_route_ = false;
  std::optional<LineNumber> return_line_;  // Set if the last stop was a return to the first city.
  bool has_returned_ = false;              // Whether any route has ended so.
  bool was_cut_ = false;                   // Whether a route has begun so.
  bool is_return_explicit_ = false;
  std::optional<bool> is_open_;
  std::unordered_set<std::string> unknown_;
  Message description_;
};

}  // namespace meguri::internal

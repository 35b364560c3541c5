#include "io/read/tours/route_builder.hpp"

#include <fmt/format.h>

#include <utility>

#include "meguri/error.hpp"
#include "model/problem/goal.hpp"
#include "support/text.hpp"

namespace meguri::internal {

RouteBuilder::RouteBuilder(const Text& text, const Problem& problem, const TourRequest& request)
    : text_(text), problem_(problem), request_(request), visited_(problem.instance.size()) {}

void RouteBuilder::add(City city, LineNumber line) {
  const auto twice = [&](City repeated) {
    return fmt::format("city {} is visited twice", printable(problem_.label(repeated)));
  };
  std::vector<Route>& routes = listed_.routes;
  if (return_line_) {
    if (request_.goal.salesmen == 1)
      refuse(*return_line_,
             message("{}; if it is a depot, add {}", twice(first_), Option::salesmen));
    return_line_.reset();
    was_cut_ = true;
    routes.push_back({first_});
    if (city == first_) return;  // One route has ended at the depot, and the next begins there.
  }
  if (visited_[city] && city != first_) refuse(line, twice(city));
  if (city == first_ && is_in_route_ && !routes.back().empty()) {
    return_line_ = line;
    return;
  }
  if (!std::exchange(is_in_route_, true)) routes.emplace_back();
  if (first_ == no_city) first_ = city;
  visited_[city] = true;
  routes.back().push_back(city);
}

void RouteBuilder::add_unknown(std::string_view what, LineNumber line, const Message& hint) {
  if (!request_.may_be_outdated) refuse(line, message("the instance has no {}{}", what, hint));
  unknown_.emplace(what);
  if (!std::exchange(is_in_route_, true)) listed_.routes.emplace_back();
}

void RouteBuilder::end_route() {
  if (return_line_ && listed_.routes.back()[0] != first_) {
    refuse(*return_line_, fmt::format("the route ends at city {}, but does not begin there",
                                      printable(problem_.label(first_))));
  }
  if (return_line_) has_returned_ = true;
  return_line_.reset();
  is_in_route_ = false;
}

void RouteBuilder::refuse(LineNumber line, const Message& cause) const {
  const Message how = description_.empty() ? "" : message(" (read as {})", description_);
  throw InvalidTour(located(text_.name, line, cause + how));
}

/// The goal decides whether a tour is measured as a path, so the file must not contradict it
/// unnoticed.
void RouteBuilder::check_shape() {
  if (has_returned_ || is_return_explicit_) is_open_ = !has_returned_;
  if (!is_open_ || request_.may_be_outdated || listed_.routes.size() > 1) return;
  const Goal& goal = request_.goal;
  const bool wants_path = is_path(goal);
  if (wants_path && !*is_open_) {
    throw InvalidTour(
        message("{}: the tour returns to its first city, so it is no path; leave out {} and {}",
                text_.name, Option::open, Option::end));
  }
  if (!wants_path && *is_open_) {
    listed_.notes.push_back(message(
        "{}: it does not return to its first city, but is measured as a cycle; for a path, add {}",
        text_.name, Option::open));
  }
}

ListedRoutes RouteBuilder::finish() && {
  end_route();
  if (listed_.routes.empty()) listed_.routes.emplace_back();
  if (was_cut_) describe("with a new route after each return to the depot");
  if (has_returned_ && !is_return_explicit_)
    describe("with the first city repeated for the way back");
  if (!description_.empty())
    listed_.notes.push_back(message("{}: it is read as {}", text_.name, description_));
  check_shape();
  listed_.dropped = std::ssize(unknown_);
  return std::move(listed_);
}

}  // namespace meguri::internal

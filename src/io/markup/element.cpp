#include "io/markup/markup.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace meguri::internal {

const Element* Element::child(std::string_view wanted) const {
  const auto found = std::ranges::find(children, wanted, &Element::name);
  return found == children.end() ? nullptr : &*found;
}

std::string_view Element::text_of(std::string_view wanted) const {
  const Element* found = child(wanted);
  return found != nullptr ? trimmed(found->text) : std::string_view();
}

void ElementBuilder::open(Element element) {
  if (open_.size() == max_nesting)
    fail_at(text_.name, element.line, "nested deeper than the limit of {}", max_nesting);
  held_before_.push_back(held_);
  hold(element.line);
  open_.push_back(std::move(element));
}

void ElementBuilder::attach(Element element) {
  hold(element.line);
  open_.back().children.push_back(std::move(element));
}

void ElementBuilder::close() {
  Element element = std::move(open_.back());
  open_.pop_back();
  if (handle_(open_, element) || open_.empty()) {
    held_ = held_before_.back();
  } else {
    open_.back().children.push_back(std::move(element));
  }
  held_before_.pop_back();
}

void ElementBuilder::hold(LineNumber line) {
  if (++held_ <= max_held_elements) return;
  fail_at(text_.name, line, "one item has more than the limit of {} values", max_held_elements);
}

}  // namespace meguri::internal

#include "io/read/tours/tour_readers.hpp"

#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/tsplib.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// What a tour's header shows about the program that wrote it.
struct TourHeader {
  /// LKH wrote it for this very instance, so any further nodes are LKH's own: it names the tour
  /// after the instance, and with a penalty gives the length as `penalty_length`.
  bool has_depot_copies = false;
  bool has_named_ids = false;
  bool is_plain_meguri = false;  // meguri wrote it, and gave no sign of named ids.
};

/// Reads up to the tour's first city.
TourHeader read_header(WordReader& file, const Problem& problem) {
  TourHeader header;
  bool is_from_lkh = false;
  bool has_instance_name = false;
  bool has_penalty = false;
  bool has_length = false;
  std::string keys;
  while (!at_data(file)) {
    const Keyword line = next_keyword(file);
    if (line.key == "TOUR_SECTION") break;
    if (line.key == "EOF" || line.key.ends_with("_SECTION"))
      file.fail("this is not a tour: it has no TOUR_SECTION");
    keys.append(line.key).push_back(' ');
    if (line.key == "NAME") has_instance_name = line.value.starts_with(problem.name + '.');
    if (line.value.starts_with("Found by LKH")) is_from_lkh = true;
    if (line.value == named_ids_comment) header.has_named_ids = true;
    if (line.value.starts_with("Length = ")) {
      has_length = true;
      has_penalty = line.value.find('_') != npos;
    }
  }
  header.has_depot_copies = has_penalty || (is_from_lkh && has_instance_name);
  header.is_plain_meguri = has_length && keys == "NAME COMMENT TYPE DIMENSION ";
  return header;
}

}  // namespace

bool has_tsplib_section(std::string_view content) {
  constexpr std::string_view wanted = "_SECTION";
  for (std::size_t at = 0; (at = content.find('_', at)) != npos; ++at) {
    if (upper_case(content.substr(at, wanted.size())) == wanted) return true;
  }
  return false;
}

void read_tsplib_tour(RouteBuilder& builder) {
  const Problem& problem = builder.problem();
  WordReader file(builder.text());
  const TourHeader header = read_header(file, problem);
  if (header.has_named_ids && problem.table && !has_named_ids(problem))
    builder.refuse(
        1, message("it lists the ids in the table's column of names; leave out {}", Option::id));
  const bool lists_rows =
      header.is_plain_meguri && problem.table && problem.table->are_ids_inferred;
  NumberList numbers;
  while (at_data(file)) numbers.push_back({file.integer("a city's id"), file.line_number()});
  NumberedTour tour{.routes = cut_at_minus_ones(std::exchange(numbers, {}), problem),
                    .custom = lists_rows ? NumberedTour::Custom::rows : NumberedTour::Custom::ids,
                    .has_depot_copies = header.has_depot_copies,
                    .names_its_ids = header.has_named_ids};

  add_numbered_tour(std::move(tour), builder);
}

}  // namespace meguri::internal

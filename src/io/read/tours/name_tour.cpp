#include "io/read/tours/tour_readers.hpp"

#include <algorithm>

#include "io/cells/strings.hpp"
#include "io/text/csv.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

struct ListedName {
  std::string name;
  LineNumber line = 0;
};

void append_names(const WordReader& file, std::vector<ListedName>& names) {
  const std::string_view line = file.rest();
  const std::string_view arrow = has_part(line, "→") ? "→" : "->";
  std::vector<std::string_view> parts = parts_of(line, arrow);
  if (parts.back().empty()) parts.pop_back();  // The list goes on after a last arrow.
  for (const std::string_view name : parts)
    names.push_back({std::string(unquoted(name)), file.line_number()});
}

}  // namespace

bool read_name_tour(RouteBuilder& builder) {
  constexpr std::size_t names_tried = 20;
  if (!builder.problem().table) return false;
  WordReader file(builder.text());
  std::vector<ListedName> names;
  while (names.size() < names_tried && file.next_line()) append_names(file, names);
  StopMatcher matcher(builder);
  const auto is_name = [&](const ListedName& listed) {
    return !parse_real(listed.name) && matcher.is_name(listed.name);
  };
  if (std::ranges::none_of(names, is_name)) return false;
  while (file.next_line()) append_names(file, names);
  const bool has_heading = !matcher.is_name(names[0].name) &&
                           find_column(builder.problem().table->header, names[0].name);
  builder.describe("a list of names");
  for (std::size_t at = has_heading ? 1 : 0; at < names.size(); ++at)
    matcher.add_named(names[at].name, names[at].line);
  return true;
}

}  // namespace meguri::internal

#include "io/read/table/rows.hpp"

#include <algorithm>
#include <utility>

#include "io/read/table/columns.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// A numbering that differs from the rows' shows itself early.
constexpr City rows_compared = 1000;

}  // namespace

TableNumbering::TableNumbering(const TableLayout& layout, const ReadOptions& options)
    : layout_(layout), source_(layout.columns[Role::id]), rival_(Columns::none) {
  are_nodes_ = source_ != Columns::none && options.id.empty() && !options.costs.empty() &&
               (is_node_heading(layout.header[source_]) ||
                named_column(layout.header, options.node) == source_);
  if (layout.columns.has(Role::id) || !options.id.empty()) return;
  source_ = layout.columns[Role::name];
  const auto found = std::ranges::find_if(layout.header, is_numbering_heading);
  rival_ = found == layout.header.end()
               ? source_
               : static_cast<Columns::Index>(found - layout.header.begin());
}

void TableNumbering::add(const RowReader& row) {
  ++cities_;
  if (rival_ != Columns::none && !difference_ && cities_ <= rows_compared) {
    if (const std::optional<CityId> number = parse_integer(row.cell(rival_));
        number && number != cities_) {
      difference_ = {row.line(), message("tours number the cities by their rows, so this is city "
                                         "{}, though its {} is {}; to use that column, add {}",
                                         cities_, quoted_text(layout_.header[rival_]), *number,
                                         mention(Option::id, rival_ + 1))};
    }
  }
  if (source_ == Columns::none) return;
  const std::string_view id = row.cell(source_);
  if (layout_.columns.has(Role::id) && !seen_.emplace(id).second && !are_nodes_) {
    row.fail("id {} appears twice; mend it, or number the rows instead with {}", quoted_text(id),
             mention(Option::id, "none"));
  }
  if (!are_whole_) return;
  ids_.push_back(parse_integer(id).value_or(-1));
  are_whole_ = ids_.back() >= 0;
  are_rows_ = are_rows_ && ids_.back() == cities_;
}

std::optional<LineNote> TableNumbering::finish(Problem& problem, Table& table) && {
  problem.ids = CityIds(cities_);
  if (are_nodes_ && count(seen_) < cities_) {
    table.columns[Role::id] = Columns::none;
    return std::nullopt;
  }
  if (source_ == Columns::none || !are_whole_) return difference_;
  if (are_rows_) {
    table.columns[Role::id] = source_;
    return difference_;
  }
  CityIds ids(std::move(ids_));
  if (ids.first_repeat()) return difference_;  // Among ids, such as "1" and "01".
  problem.ids = std::move(ids);
  table.are_ids_inferred = !table.columns.has(Role::id);
  table.columns[Role::id] = source_;
  return std::nullopt;
}

}  // namespace meguri::internal

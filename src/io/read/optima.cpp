#include "io/read/optima.hpp"

#include <cstdint>
#include <optional>

#include "io/cells/cells.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace meguri::internal {

Optima read_optima(const std::filesystem::path& path) {
  const Text text = load_text(path);
  std::optional<RowReader> reader = find_header(text, "name");
  if (!reader) fail_at(text.name, 1, "the optima need a header such as name,optimum");
  const Cells header = reader->cells();
  const std::size_t name = find_column(header, "name").value_or(0);
  const std::size_t optimum = find_column(header, "optimum").value_or(header.size() - 1);
  const std::optional<std::size_t> salesmen = find_column(header, "salesmen");
  Optima optima;
  while (reader->next()) {
    if (reader->is_comment()) continue;
    Cells cells = reader->cells();
    if (cells.size() > header.size() && !cells[header.size()].empty())
      reader->fail("the row has more cells than the header");
    cells.resize(header.size());
    const auto value = parse_resaved(cells[optimum]);
    const std::int64_t routes = salesmen ? parse_integer(cells[*salesmen]).value_or(0) : 1;
    if (!value) reader->fail("the optimum must be a number, not {}", quoted_text(cells[optimum]));
    if (routes < 1 || routes > max_cities)
      reader->fail("the salesmen must be a whole number above 0");
    if (optima.try_emplace({cells[name], static_cast<int>(routes)}, *value).first->second !=
        *value) {
      reader->fail("{} has two optima", quoted_text(cells[name]));
    }
  }
  return optima;
}

}  // namespace meguri::internal

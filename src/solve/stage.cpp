#include "solve/stage.hpp"

#include <algorithm>
#include <iterator>
#include <string>

#include "meguri/error.hpp"
#include "model/message.hpp"
#include "solve/run.hpp"
#include "support/text.hpp"

namespace meguri::internal {

const std::vector<Stage>& stages() {
  static const std::vector<Stage> table = [] {
    std::vector<Stage> all;
    for (const auto family :
         {planned_stages, construction_stages, local_search_stages, salesmen_stages, ratsp_stages})
      std::ranges::move(family(), std::back_inserter(all));
    return all;
  }();
  return table;
}

const Stage& find_stage(std::string_view name) {
  const auto stage = std::ranges::find(stages(), name, &Stage::name);
  if (stage != stages().end()) return *stage;
  std::vector<std::string> names;
  for (const Stage& known : stages()) names.emplace_back(known.name);
  throw InputError(message("there is no stage {}.{} {} lists them.", quoted_text(name),
                           suggestion(name, names), Option::list_of_methods));
}

void start_with(Run& run, std::string_view stage) {
  if (run.best.exists()) return;
  const Stage& builder = find_stage(stage);
  builder.run(run, Parameters(builder.parameters));
}

}  // namespace meguri::internal

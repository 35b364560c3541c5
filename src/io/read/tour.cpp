#include "io/read/tour.hpp"

#include <string_view>
#include <utility>

#include "io/markup/markup.hpp"
#include "io/read/maps/map_file.hpp"
#include "io/read/tours/tour_readers.hpp"
#include "io/text/text.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

void read_any_format(const Text& text, RouteBuilder& builder) {
  const std::string_view content = trimmed(text.content);
  if (is_gpx(content)) return add_map_tour(read_gpx(text), builder);
  if (is_kml(content)) return add_map_tour(read_kml(text), builder);
  if (!xml_root(content).empty() && content.ends_with('>'))
    fail_at(text.name, 1,
            "this is not a tour, but a picture, a web page or other XML than GPX and KML");
  // The stops of a JSON tour may have properties that look like GeoJSON.
  if (!content.starts_with(R"({"format":)") && is_geojson(content))
    return add_map_tour(read_geojson(text), builder);
  if (is_json(content)) return read_json_tour(builder);
  if (read_csv_tour(builder)) return;
  if (has_tsplib_section(content)) return read_tsplib_tour(builder);
  if (!read_table_tour(builder) && !read_name_tour(builder)) read_list_tour(builder);
}

}  // namespace

ListedRoutes read_routes(const std::filesystem::path& path, const Problem& problem,
                         const TourRequest& request) {
  const Text text = load_text(path);
  RouteBuilder builder(text, problem, request);
  read_any_format(text, builder);
  return std::move(builder).finish();
}

}  // namespace meguri::internal

#include "io/write/output_file.hpp"

#include <fmt/format.h>

#include <array>
#include <string>

#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

struct NamedKind {
  FileKind kind;
  std::string_view endings;  // Space-separated, in upper case.
};

constexpr auto named_kinds = std::to_array<NamedKind>({
    {FileKind::picture, ".SVG .SVGZ .PNG .JPG .JPEG .GIF .BMP .TIF .TIFF .WEBP .EPS .PS .PDF"},
    {FileKind::table, ".XLSX .XLSM .XLSB .XLS .ODS .NUMBERS"},
    {FileKind::table, ".CSV .TSV .PARQUET .FEATHER .ARROW .DBF .SQLITE .DB"},
    {FileKind::map,
     ".GEOJSON .GPX .KML .KMZ .SHP .GPKG .GML .FGB .TOPOJSON .GEOJSONL .GEOJSONS .WKT .OSM .TCX "
     ".FIT .ITN"},
    {FileKind::other, ".JSON .JSONL .NDJSON .XML .YAML .YML .TOML"},
    {FileKind::other, ".NPY .NPZ .MAT .H5 .HDF5 .PKL .PICKLE .RDS"},
    {FileKind::other, ".HTML .HTM .DOC .DOCX .ODT .RTF .PPTX"},
    {FileKind::other, ".DXF .DWG .GCODE .NC .NGC .DRL .GBR .HPGL .PLT"},
    {FileKind::archive, ".GZ .ZIP .BZ2 .XZ .ZST .7Z .TAR .TGZ"},
});

}  // namespace

std::optional<FileKind> kind_named_by(const std::filesystem::path& path) {
  const std::string ending = upper_case(path.extension().string());
  for (const auto& [kind, endings] : named_kinds) {
    if (is_among(ending, endings)) return kind;
  }
  return std::nullopt;
}

void require_ending(const std::filesystem::path& path, std::string_view ending,
                    std::string_view what) {
  if (!kind_named_by(path) || upper_case(path.extension().string()) == upper_case(ending)) return;
  throw InputError(fmt::format("{}: {}, not {}; name the file {}", printable(path.string()), what,
                               path.extension().string(), ending));
}

}  // namespace meguri::internal

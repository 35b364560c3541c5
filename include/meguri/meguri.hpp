#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

#include "meguri/instance.hpp"
#include "meguri/options.hpp"
#include "meguri/result.hpp"
#include "meguri/version.hpp"

namespace meguri {

// The library prints nothing, installs no signal handler, and never starts, ends or aborts MPI.
// Bad input throws InputError, and a write that fails throws std::system_error.

/// The cores that this thread may run on, within its container's share of them.
MEGURI_API int usable_cores();

/// Solves on `options.threads` threads, without MPI. Several calls may run at once, also on one
/// instance. For ranks, see <meguri/mpi.hpp>.
MEGURI_API Result solve(const Instance& instance, const Options& options = {});

/// Throws the InputError that `solve` would for this goal, method and bound, without a search.
MEGURI_API void validate(const Instance& instance, const Options& options);

/// A length that no tour for `options.goal` falls below: Held and Karp's bound, as near as the time
/// allows. Of the other options, only the time, the rounds, the slaves, the threads and the
/// callbacks count.
MEGURI_API Amount bound(const Instance& instance, const Options& options = {});

/// Verifies routes against a goal and measures them. Throws InvalidTour.
MEGURI_API Itinerary measure(const Instance& instance, std::vector<Route> routes,
                             const Goal& goal = {});

/// Reads a tour in any format that `write_tour` writes, or as another program lists it. `measure`
/// says whether it is whole.
MEGURI_API std::vector<Route> read_tour(const std::filesystem::path& path,
                                        const Instance& instance);

/// The routes that a file holds.
struct TourFile {
  std::vector<Route> routes{};
  /// What the reader assumed or changed, for the user to see.
  std::vector<std::string> notes{};
};

/// Like `read_tour`, with the notes. With several salesmen in the goal, one list that comes back to
/// the depot is read as their routes.
MEGURI_API TourFile read_tour_file(const std::filesystem::path& path, const Instance& instance,
                                   const Goal& goal = {});

/// Like `read_tour_file`, for `Options::initial_routes`. The tour may be from before the cities
/// changed: stops that are gone are dropped, and new cities are inserted where they cost least.
MEGURI_API TourFile read_initial_tour(const std::filesystem::path& path, const Instance& instance,
                                      const Goal& goal = {});

/// The text of an SVG picture. The instance must have coordinates.
MEGURI_API std::string format_plot(const Instance& instance, const Itinerary& tour);

// These replace their file atomically; "-" is standard output.

/// The endings `.csv`, `.json`, `.geojson`, `.gpx` and `.kml` choose their formats. One that names
/// another format, such as `.xlsx`, is refused, and any other gives a TSPLIB tour.
MEGURI_API void write_tour(const std::filesystem::path& path, const Instance& instance,
                           const Itinerary& tour);
/// An SVG picture.
MEGURI_API void write_plot(const std::filesystem::path& path, const Instance& instance,
                           const Itinerary& tour);
/// A JSON record.
MEGURI_API void write_report(const std::filesystem::path& path, const Result& result);

}  // namespace meguri

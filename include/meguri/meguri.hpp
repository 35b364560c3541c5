#pragma once

#include <filesystem>
#include <system_error>
#include <vector>

#include "meguri/instance.hpp"
#include "meguri/options.hpp"
#include "meguri/result.hpp"
#include "meguri/version.hpp"

namespace meguri {

// The library prints nothing, installs no signal handler, and never starts, ends or aborts MPI.
// Bad input throws InputError, and a write that fails throws std::system_error.

/// Solves on the calling thread, without MPI. For ranks, see <meguri/mpi.hpp>.
MEGURI_API Result solve(const Instance& instance, const Options& options = {});

/// Verifies routes against a goal and measures them. Throws InvalidTour.
MEGURI_API Itinerary measure(const Instance& instance, std::vector<Route> routes,
                             const Goal& goal = {});

/// Reads a TSPLIB tour, a list of ids, or a CSV tour. `measure` says whether it is whole.
MEGURI_API std::vector<Route> read_tour(const std::filesystem::path& path,
                                        const Instance& instance);

// These replace their file atomically; "-" is standard output.

/// CSV for `.csv`, GeoJSON for `.geojson`, and otherwise a TSPLIB tour.
MEGURI_API void write_tour(const std::filesystem::path& path, const Instance& instance,
                           const Itinerary& tour);
/// An SVG picture.
MEGURI_API void write_plot(const std::filesystem::path& path, const Instance& instance,
                           const Itinerary& tour);
/// A JSON record.
MEGURI_API void write_report(const std::filesystem::path& path, const Result& result);

}  // namespace meguri

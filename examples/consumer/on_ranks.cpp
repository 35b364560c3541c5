// Shares the cities of a file among three salesmen: mpirun -n 4 on_ranks FILE
#include <iostream>
#include <meguri/mpi.hpp>

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  try {
    if (rank == 0) {
      const auto instance = meguri::Instance::read(argc > 1 ? argv[1] : "-");
      const meguri::Options options{.goal = {.salesmen = 3}, .time_limit = 1};
      const meguri::Result result = meguri::solve(instance, options, MPI_COMM_WORLD);
      std::cout << result.per_rank.size() << " ranks, longest " << result.tour.objective << '\n';
    } else {
      meguri::assist(MPI_COMM_WORLD);
    }
  } catch (const std::exception& error) {
    if (rank == 0) std::cerr << error.what() << '\n';
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  MPI_Finalize();
}

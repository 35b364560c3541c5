# What `cmake --install` gives with or without MPI: meguri::threads, the headers and the manual.
include(CMakePackageConfigHelpers)

# Libraries from modules or a home folder must still be found after installing.
set_target_properties(meguri_threads PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/meguri)
write_basic_package_version_file(meguriConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS meguri_threads EXPORT meguriThreadsTargets)
install(EXPORT meguriThreadsTargets NAMESPACE meguri:: DESTINATION ${package_folder})
install(FILES packaging/meguriConfig.cmake ${PROJECT_BINARY_DIR}/meguriConfigVersion.cmake
  DESTINATION ${package_folder})
install(DIRECTORY include/meguri TYPE INCLUDE PATTERN internal.hpp EXCLUDE)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

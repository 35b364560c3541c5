# What `cmake --install` adds with MPI, and what `cpack` gives.
set(man_page ${PROJECT_BINARY_DIR}/meguri.1)
add_custom_command(OUTPUT ${man_page}
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:meguri_cli> -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${man_page} -P ${CMAKE_CURRENT_LIST_DIR}/ManPage.cmake
  DEPENDS meguri_cli ${CMAKE_CURRENT_LIST_DIR}/ManPage.cmake ${CMAKE_CURRENT_LIST_DIR}/meguri.1.in)
add_custom_target(meguri_man_page ALL DEPENDS ${man_page})

set_target_properties(meguri meguri_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS meguri_cli)
install(TARGETS meguri EXPORT meguriTargets)
install(EXPORT meguriTargets NAMESPACE meguri:: DESTINATION ${package_folder})
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME meguri
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY slurm hostfiles examples DESTINATION ${CMAKE_INSTALL_DATADIR}/meguri
  USE_SOURCE_PERMISSIONS)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The meguri project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, libopenmpi-dev")
include(CPack)

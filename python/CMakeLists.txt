# The Python module. pip builds it through pyproject.toml, and scripts/test in the build folder.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "The module needs nanobind: ${Python_EXECUTABLE} -m pip install nanobind")
endif()

nanobind_add_module(meguri_python NB_SUPPRESS_WARNINGS binding/module.cpp)
target_compile_options(nanobind-static PRIVATE -w)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(meguri_python PRIVATE meguri::threads)
set_target_properties(meguri_python PROPERTIES OUTPUT_NAME _core)

if(SKBUILD)
  # Unlike RUNPATH, an RPATH also serves the copied libraries when they look for each other.
  target_link_options(meguri_python PRIVATE LINKER:--disable-new-dtags LINKER:--exclude-libs,ALL)
  set_target_properties(meguri_python PROPERTIES
    INSTALL_RPATH "$ORIGIN/libraries" INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS meguri_python DESTINATION meguri COMPONENT python)
  install(CODE "set(module [[$<TARGET_FILE:meguri_python>]])" COMPONENT python)
  install(SCRIPT CopyLibraries.cmake COMPONENT python)
else()
  # With this folder in PYTHONPATH, the package can be imported as it is in the checkout.
  set(package ${CMAKE_CURRENT_BINARY_DIR}/meguri)
  set_target_properties(meguri_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  file(GLOB files CONFIGURE_DEPENDS meguri/*.py meguri/*.pyi meguri/py.typed)
  foreach(file ${files})
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
  endforeach()
endif()

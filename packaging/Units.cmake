# meguri_add_units(TARGET ROOT SOURCE...) adds sources that lie below the folder ROOT, which must be
# on the target's include path.
#
# The files of each folder are compiled as one unit, so that the headers and templates that they
# share are compiled once. Names in unnamed namespaces must therefore differ within a folder.
# CMake's own unity builds name their files by absolute paths, which would keep ccache from sharing
# objects between checkouts.
function(meguri_add_units target root)
  if(NOT MEGURI_UNITS)
    target_sources(${target} PRIVATE ${ARGN})
    return()
  endif()
  set(units "")
  foreach(source ${ARGN})
    file(RELATIVE_PATH file ${PROJECT_SOURCE_DIR}/${root} ${source})
    cmake_path(GET file PARENT_PATH folder)
    string(REPLACE "/" "-" unit "${folder}")
    list(APPEND units ${unit})
    string(APPEND text_of_${unit} "#include \"${file}\"  // NOLINT(bugprone-suspicious-include)\n")
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit ${units})
    # Clang's analyzer looks into the included files only if the path has the word UnifiedSource.
    set(path ${PROJECT_BINARY_DIR}/UnifiedSource/${target}/${unit}.cpp)
    file(CONFIGURE OUTPUT ${path} CONTENT "${text_of_${unit}}" @ONLY)
    target_sources(${target} PRIVATE ${path})
  endforeach()
endfunction()

# meguri_add_headers(TARGET HEADER...) makes an empty library whose precompiled header others reuse.
function(meguri_add_headers target)
  set(path ${PROJECT_BINARY_DIR}/UnifiedSource/${target}.cpp)
  file(CONFIGURE OUTPUT ${path} CONTENT "")
  add_library(${target} STATIC ${path})
  target_precompile_headers(${target} PRIVATE ${ARGN})
endfunction()

# Run on installing: copies the shared libraries that `module` needs into the package, so that a
# wheel runs where they are not installed. Every Linux has those of C, C++ and zlib.
file(GET_RUNTIME_DEPENDENCIES MODULES ${module} RESOLVED_DEPENDENCIES_VAR libraries
  PRE_EXCLUDE_REGEXES "^ld[-.6]" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+|z)\\.so")
foreach(library ${libraries})
  cmake_path(GET library FILENAME name)
  file(REAL_PATH ${library} target)  # A wheel holds no links.
  file(INSTALL ${target} DESTINATION ${CMAKE_INSTALL_PREFIX}/meguri/libraries RENAME ${name})
endforeach()

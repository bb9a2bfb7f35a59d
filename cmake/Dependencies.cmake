# Finds LAPACK and Fortran. Sets HESSTRI_SUFFIX, HESSTRI_INCLUDE_FOLDER, HESSTRI_SPARE_LAPACK and
# HESSTRI_HAS_FORTRAN.

if(HESSTRI_INT64)
  set(HESSTRI_SUFFIX 64)
  set(HESSTRI_INCLUDE_FOLDER ${CMAKE_INSTALL_INCLUDEDIR}/hesstri64)
  set(hesstri_integer_bytes 8)
else()
  set(HESSTRI_SUFFIX "")
  set(HESSTRI_INCLUDE_FOLDER ${CMAKE_INSTALL_INCLUDEDIR})
  set(hesstri_integer_bytes 4)
endif()

if(NOT DEFINED BLA_SIZEOF_INTEGER)
  set(BLA_SIZEOF_INTEGER ${hesstri_integer_bytes})
endif()
if(HESSTRI_BLAS)
  find_package(LAPACK)
  if(NOT LAPACK_FOUND)
    message(FATAL_ERROR
      "hesstri needs a BLAS and LAPACK with ${hesstri_integer_bytes}-byte integers "
      "(Debian: libopenblas${HESSTRI_SUFFIX}-dev). BLA_VENDOR chooses among several. "
      "-DHESSTRI_BLAS=OFF builds the libraries without one.")
  endif()
else()
  set(LAPACK_LIBRARIES "")
endif()
find_package(Threads REQUIRED)

# The two widths have the same symbols, so a mix-up would link, and then corrupt memory.
if(HESSTRI_BLAS AND NOT CMAKE_CROSSCOMPILING)
  try_run(HESSTRI_LAPACK_INTEGER_BYTES HESSTRI_LAPACK_LINKS
    ${PROJECT_BINARY_DIR}/integer_width ${CMAKE_CURRENT_LIST_DIR}/integer_width.c
    LINK_LIBRARIES LAPACK::LAPACK
    COMPILE_OUTPUT_VARIABLE hesstri_probe_output)
  if(NOT HESSTRI_LAPACK_LINKS)
    message(FATAL_ERROR "Cannot link with ${LAPACK_LIBRARIES}:\n${hesstri_probe_output}")
  elseif(NOT HESSTRI_LAPACK_INTEGER_BYTES MATCHES "^[48]$")
    message(FATAL_ERROR "A program linked with ${LAPACK_LIBRARIES} does not run. Is it on the library path?")
  elseif(NOT HESSTRI_LAPACK_INTEGER_BYTES EQUAL hesstri_integer_bytes)
    message(FATAL_ERROR
      "Integer width mismatch: ${LAPACK_LIBRARIES} has ${HESSTRI_LAPACK_INTEGER_BYTES}-byte integers, "
      "but HESSTRI_INT64=${HESSTRI_INT64} needs ${hesstri_integer_bytes}-byte ones. "
      "Change that option, or choose another LAPACK in a fresh build folder.")
  endif()
endif()

# The names by which libhesstri can load this LAPACK for a caller that has none: its SONAME, and its
# path too if the loader would not look there.
set(HESSTRI_SPARE_LAPACK "")
if(LAPACK_LIBRARIES AND CMAKE_READELF)
  list(GET LAPACK_LIBRARIES 0 hesstri_lapack_file)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C ${CMAKE_READELF} -d ${hesstri_lapack_file}
    OUTPUT_VARIABLE hesstri_dynamic_section ERROR_QUIET)
  if(hesstri_dynamic_section MATCHES "soname: \\[([^]]+)\\]")
    set(HESSTRI_SPARE_LAPACK "\"${CMAKE_MATCH_1}\",")
    cmake_path(GET hesstri_lapack_file PARENT_PATH hesstri_lapack_folder)
    if(NOT hesstri_lapack_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND HESSTRI_SPARE_LAPACK "\"${hesstri_lapack_folder}/${CMAKE_MATCH_1}\",")
    endif()
  endif()
endif()

set(HESSTRI_HAS_FORTRAN OFF)
if(HESSTRI_FORTRAN)
  include(CheckLanguage)
  check_language(Fortran)
  if(CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
    set(HESSTRI_HAS_FORTRAN ON)
  endif()
endif()

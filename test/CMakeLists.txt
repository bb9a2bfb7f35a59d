# The folders follow those of src/. Each adds its own tests with the functions below.
set(HESSTRI_TEST_SUITES "" CACHE STRING "Build only these suites of hesstri-tests")
mark_as_advanced(HESSTRI_TEST_SUITES)
if(NOT HESSTRI_PRECISIONS STREQUAL sdcz AND NOT HESSTRI_TEST_SUITES)
  message(WARNING "The tests need all four precisions. Pass -DHESSTRI_BUILD_TESTS=OFF.")
endif()

# Debian keeps each BLAS in a folder of its own under this one, so a test can choose at run time.
set(library_folder /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE})

add_library(hesstri_checks OBJECT reduce/checks.cpp reduce/deck.cpp solve/checks.cpp)
hesstri_use_support(hesstri_checks hesstri_static)

add_executable(hesstri-driver reduce/driver.cpp dropin/lapack_drivers.cpp)
hesstri_use_support(hesstri-driver hesstri_checks)

add_library(hesstri_harness OBJECT support/harness.cpp support/memory.cpp)
target_link_options(hesstri_harness INTERFACE LINKER:--wrap=malloc LINKER:--wrap=_Znwm)
hesstri_use_support(hesstri_harness hesstri_checks)

add_library(hesstri_truth OBJECT EXCLUDE_FROM_ALL
  support/exact_pencils.cpp support/families.cpp support/reference.cpp support/tally.cpp support/true_errors.cpp)
hesstri_use_support(hesstri_truth hesstri_checks)
# Its sums need each product rounded, and its loops are worth vectorizing.
set_source_files_properties(support/reference.cpp PROPERTIES
  COMPILE_OPTIONS "-ffp-contract=off;$<$<CONFIG:Release>:-O3>" SKIP_PRECOMPILE_HEADERS ON)

add_executable(hesstri-tests support/main.cpp)
hesstri_use_support(hesstri-tests hesstri_harness hesstri_checks hesstri_traces)

# Tests choose their own settings and threads. They run side by side, so idle threads must not spin.
function(hesstri_test name label)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "COMMAND;ENVIRONMENT")
  add_test(NAME ${name} COMMAND ${arg_COMMAND})
  set(environment
    HESSTRI_METHOD= HESSTRI_KERNELS= HESSTRI_R= HESSTRI_P= HESSTRI_Q= HESSTRI_VERBOSE= HESSTRI_REPLACE=
    HESSTRI_BALANCE= HESSTRI_THREADING= HESSTRI_PENCILS=${HESSTRI_PENCILS}
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 OMP_WAIT_POLICY=passive ${arg_ENVIRONMENT})
  set_tests_properties(${name} PROPERTIES LABELS ${label} ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()

# A tally counts cases that rounding decides. So that every machine counts the same, both sides keep to AVX2.
set(same_rounding "")
file(STRINGS /proc/cpuinfo has_avx2 REGEX "^flags.* avx2" LIMIT_COUNT 1)
if(has_avx2 AND HESSTRI_KERNEL_SETS STREQUAL all)
  set(same_rounding HESSTRI_KERNELS=avx2 OPENBLAS_CORETYPE=Haswell)
endif()

# Builds test_SUITE.cpp into hesstri-tests. PARTS are prefixes of its tests' names, each run apart.
# TRUTH is for a suite that needs exact eigenvalues.
function(suite_test suite)
  cmake_parse_arguments(PARSE_ARGV 1 arg TRUTH "" "PARTS;ENVIRONMENT;SOURCES;LINK_OPTIONS")
  if(HESSTRI_TEST_SUITES AND NOT suite IN_LIST HESSTRI_TEST_SUITES)
    return()
  endif()
  target_sources(hesstri-tests PRIVATE test_${suite}.cpp ${arg_SOURCES})
  target_link_options(hesstri-tests PRIVATE ${arg_LINK_OPTIONS})
  if(arg_TRUTH)
    target_link_libraries(hesstri-tests PUBLIC hesstri_truth)
  endif()
  foreach(part IN LISTS arg_PARTS)
    hesstri_test(${suite}.${part} core COMMAND hesstri-tests ${suite} ${part} ENVIRONMENT ${arg_ENVIRONMENT})
  endforeach()
  if(NOT arg_PARTS)
    hesstri_test(${suite} core COMMAND hesstri-tests ${suite} ENVIRONMENT ${arg_ENVIRONMENT})
  endif()
endfunction()

# See qz/bulge_budget.cpp.
set(bulge_wraps "")
foreach(type f d St7complexIfE St7complexIdE)
  set(again S2_)
  if(type MATCHES complex)
    set(again S4_)
  endif()
  list(APPEND bulge_wraps LINKER:--wrap=_ZN7hesstri15introduce_bulgeI${type}EEvRNS_9UnblockedIT_EEllRKSt5arrayI${again}Lm3EE)
endforeach()

set(fortran "")
if(HESSTRI_HAS_FORTRAN AND CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  set(fortran ${CMAKE_Fortran_COMPILER})
endif()
hesstri_link_flags(lapack_flags ${LAPACK_LIBRARIES})
list(JOIN lapack_flags " " lapack_flags)

# A test from the outside: installed files, other languages, and other people's programs.
# The script exits with 77, a skip, if a tool that it needs is missing.
function(client_test name script)
  hesstri_test(${name} clients
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN}
    ENVIRONMENT
      SOURCE=${PROJECT_SOURCE_DIR} BUILD=${PROJECT_BINARY_DIR} SUFFIX=${HESSTRI_SUFFIX} "LAPACK_FLAGS=${lapack_flags}"
      LIBRARY=$<TARGET_FILE:hesstri> DROP_IN=$<TARGET_FILE:hesstri_lapack> SYSTEM=${library_folder}
      STATIC_LIBRARY=$<TARGET_FILE:hesstri_static> STATIC_DROP_IN=$<TARGET_FILE:hesstri_lapack_static>
      BUILD_TYPE=$<CONFIG> THREADED=$<BOOL:${HESSTRI_OPENMP}>
      CC=${CMAKE_C_COMPILER} "BUILD_C_FLAGS=${CMAKE_C_FLAGS}" CXX=${CMAKE_CXX_COMPILER} FC=${fortran})
endfunction()

foreach(folder dropin api solve reduce qz eigenvectors refine reorder schedule kernels host package timing)
  add_subdirectory(${folder})
endforeach()
if(NOT HESSTRI_INT64)
  add_subdirectory(real)
  add_subdirectory(python)
endif()
if(HESSTRI_HAS_SCALAPACK)
  add_subdirectory(distributed)
endif()

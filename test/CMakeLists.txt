add_library(hesstri_checks STATIC checks.cpp)
target_link_libraries(hesstri_checks PUBLIC hesstri_support)

add_executable(hesstri-driver driver.cpp lapack_drivers.cpp)
target_link_libraries(hesstri-driver PRIVATE hesstri_checks)

set(suites
  arguments checker determinism eigenvalues hosts kernels matrix_market memory nonfinite properties
  schedule settings unblocked)
set(HESSTRI_TEST_SUITES "" CACHE STRING "Build only these suites of hesstri-tests")
mark_as_advanced(HESSTRI_TEST_SUITES)
if(HESSTRI_TEST_SUITES)
  set(suites ${HESSTRI_TEST_SUITES})
endif()

add_executable(hesstri-tests harness.cpp)
target_link_libraries(hesstri-tests PRIVATE hesstri_checks hesstri_traces)
foreach(suite IN LISTS suites)
  target_sources(hesstri-tests PRIVATE test_${suite}.cpp)
endforeach()
if(eigenvalues IN_LIST suites)
  target_sources(hesstri-tests PRIVATE spectrum.cpp)
endif()
if(memory IN_LIST suites)
  target_link_options(hesstri-tests PRIVATE LINKER:--wrap=malloc LINKER:--wrap=_Znwm)
endif()

# Tests choose their own settings and threads. They run side by side, so idle threads must not spin.
function(hesstri_test name label)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "COMMAND;ENVIRONMENT")
  add_test(NAME ${name} COMMAND ${arg_COMMAND})
  set(environment
    HESSTRI_METHOD= HESSTRI_KERNELS= HESSTRI_R= HESSTRI_P= HESSTRI_Q= HESSTRI_VERBOSE= HESSTRI_PENCILS=${HESSTRI_PENCILS}
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 OMP_WAIT_POLICY=passive OMP_STACKSIZE=256K ${arg_ENVIRONMENT})
  set_tests_properties(${name} PROPERTIES LABELS ${label} ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()

foreach(deck small types boundaries)
  hesstri_test(deck.${deck} core COMMAND hesstri-driver ${CMAKE_CURRENT_SOURCE_DIR}/decks/${deck}.in)
endforeach()
foreach(suite IN LISTS suites)
  if(suite STREQUAL eigenvalues)
    # Apart, so that a missing folder of pencils shows as a skip.
    hesstri_test(eigenvalues.graded core COMMAND hesstri-tests ${suite} two_stages)
    hesstri_test(eigenvalues.hard core COMMAND hesstri-tests ${suite} default_settings)
    hesstri_test(eigenvalues.real core COMMAND hesstri-tests ${suite} real_pencils)
  else()
    hesstri_test(${suite} core COMMAND hesstri-tests ${suite})
  endif()
endforeach()

add_subdirectory(clients)

add_executable(hesstri-mpi-tests together.cpp solve_checks.cpp ../qz/bulge_budget.cpp)
target_link_options(hesstri-mpi-tests PRIVATE ${bulge_wraps})
hesstri_use_support(hesstri-mpi-tests hesstri_harness hesstri_checks hesstri_scalapack_static hesstri_mpi)

# Open MPI is kept to this machine, and may have more processes than cores. Others ignore these.
set(mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo)
set(mpi_run ${MPIEXEC_EXECUTABLE} ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG})

# Side by side with a test that never yields its core, they would crawl.
function(set_mpi_properties name)
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ${mpi_environment})
  set_tests_properties(${name} PROPERTIES LABELS mpi RUN_SERIAL ON)
endfunction()

function(mpi_test name)
  hesstri_test(mpi.${name} mpi COMMAND ${mpi_run} 6 $<TARGET_FILE:hesstri-mpi-tests> ${ARGN})
  set_mpi_properties(mpi.${name})
endfunction()

foreach(deck grids jobs tiles solve)
  mpi_test(deck.${deck} ${CMAKE_CURRENT_SOURCE_DIR}/decks/${deck}.in)
endforeach()
target_sources(hesstri-mpi-tests PRIVATE test_arguments.cpp)
mpi_test(arguments arguments)
if(HESSTRI_TEST_SUITES)
  return()
endif()

target_sources(hesstri-mpi-tests PRIVATE test_accuracy.cpp test_eigenvalues.cpp test_memory.cpp test_schedule.cpp test_solve.cpp)
# See test_solve.cpp.
target_link_options(hesstri-mpi-tests PRIVATE LINKER:--wrap=_ZN7hesstri11swap_cornerERNS_6CornerIdEEld
  LINKER:--wrap=_ZN7hesstri10wanted_forIdEENS_6WantedERKNS_4FormIT_EENS_5RangeEl)
target_link_libraries(hesstri-mpi-tests PUBLIC hesstri_truth)
foreach(suite memory schedule solve)
  mpi_test(${suite} ${suite})
endforeach()
# So that a buffer is still being read long after its send has begun.
set_property(TEST mpi.schedule mpi.solve APPEND PROPERTY ENVIRONMENT OMPI_MCA_btl_vader_eager_limit=128 OMPI_MCA_btl_vader_rndv_eager_limit=128)
# Apart, so that a missing folder of pencils shows as a skip.
foreach(test eigenvalues.hard_pencils eigenvalues.real_pencils accuracy.families accuracy.real_pencils)
  string(REPLACE . ";" arguments ${test})
  mpi_test(${test} ${arguments})
  set_property(TEST mpi.${test} APPEND PROPERTY ENVIRONMENT ${same_rounding})
endforeach()

client_test(mpi.model model.sh $<TARGET_FILE:hesstri-mpi-timing> ${mpi_run})
set_mpi_properties(mpi.model)
add_executable(hesstri-mpi-host hosts.c)
target_include_directories(hesstri-mpi-host PRIVATE ..)
target_compile_definitions(hesstri-mpi-host PRIVATE _GNU_SOURCE)
target_link_libraries(hesstri-mpi-host PRIVATE hesstri_scalapack MPI::MPI_C ${CMAKE_DL_LIBS} m)
set_target_properties(hesstri-mpi-host PROPERTIES ENABLE_EXPORTS ON)
client_test(mpi.hosts hosts.sh $<TARGET_FILE:hesstri-mpi-host> ${mpi_run})
set_mpi_properties(mpi.hosts)
if(HESSTRI_INSTALL)
  client_test(mpi.installed installed.sh ${mpi_run})
  set_mpi_properties(mpi.installed)
endif()

add_library(hesstri_traces OBJECT simulate.cpp trace.cpp trace_file.cpp)
target_include_directories(hesstri_traces PUBLIC .)
hesstri_use_support(hesstri_traces)

add_library(hesstri_command OBJECT peer_kernels.cpp words.cpp)
hesstri_use_support(hesstri_command hesstri_traces)

add_library(hesstri_timing OBJECT main.cpp measure.cpp options.cpp phases.cpp summary.cpp)
hesstri_use_support(hesstri_timing hesstri_traces)

add_executable(hesstri-timing)
target_link_libraries(hesstri-timing PRIVATE hesstri_support hesstri_timing hesstri_command hesstri_traces hesstri_static)
set_target_properties(hesstri-timing PROPERTIES OUTPUT_NAME hesstri${HESSTRI_SUFFIX}-timing)

# The same with fewer kernels.
add_executable(hesstri-demo EXCLUDE_FROM_ALL)
target_link_libraries(hesstri-demo PRIVATE hesstri_support hesstri_timing hesstri_command hesstri_traces hesstri_for_demo)

if(NOT HESSTRI_INT64)
  add_executable(hesstri-race race/main.cpp race/peak.cpp)
  hesstri_use_support(hesstri-race hesstri_command hesstri_traces hesstri_static ${CMAKE_DL_LIBS})
  set_source_files_properties(race/peak.cpp PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=fast" SKIP_PRECOMPILE_HEADERS ON)
  add_dependencies(hesstri-race hesstri)
endif()

if(HESSTRI_OPENMP)
  find_package(OpenMP COMPONENTS CXX QUIET)
endif()
if(OpenMP_CXX_FOUND)
  add_executable(hesstri-openmp-timing openmp.cpp)
  hesstri_use_support(hesstri-openmp-timing hesstri_static)
endif()

if(HESSTRI_HAS_SCALAPACK)
  add_executable(hesstri-mpi-timing
    distributed/count.cpp distributed/forecast.cpp distributed/main.cpp distributed/model.cpp distributed/race.cpp
    distributed/solve_model.cpp)
  hesstri_use_support(hesstri-mpi-timing hesstri_command hesstri_traces hesstri_static hesstri_scalapack_static hesstri_mpi)
endif()

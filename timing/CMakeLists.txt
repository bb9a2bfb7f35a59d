add_library(hesstri_traces STATIC simulate.cpp trace_file.cpp)
target_include_directories(hesstri_traces PUBLIC .)
target_link_libraries(hesstri_traces PUBLIC hesstri_support)

add_library(hesstri_command OBJECT peer_kernels.cpp words.cpp)
target_link_libraries(hesstri_command PUBLIC hesstri_traces)

add_executable(hesstri-timing main.cpp measure.cpp options.cpp phases.cpp summary.cpp)
target_link_libraries(hesstri-timing PRIVATE hesstri_command hesstri_traces)
set_target_properties(hesstri-timing PROPERTIES OUTPUT_NAME hesstri${HESSTRI_SUFFIX}-timing)

if(HESSTRI_HAS_SCALAPACK)
  add_executable(hesstri-mpi-timing
    distributed/count.cpp distributed/forecast.cpp distributed/main.cpp distributed/model.cpp distributed/race.cpp)
  target_link_libraries(hesstri-mpi-timing PRIVATE hesstri_command hesstri_scalapack_static hesstri_mpi)
endif()

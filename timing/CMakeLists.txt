add_library(hesstri_traces STATIC simulate.cpp trace_file.cpp)
target_include_directories(hesstri_traces PUBLIC .)
target_link_libraries(hesstri_traces PUBLIC hesstri_support)

add_executable(hesstri-timing main.cpp measure.cpp options.cpp peer_kernels.cpp phases.cpp summary.cpp)
target_link_libraries(hesstri-timing PRIVATE hesstri_traces)
set_target_properties(hesstri-timing PROPERTIES OUTPUT_NAME hesstri${HESSTRI_SUFFIX}-timing)

add_library(hesstri_traces STATIC simulate.cpp trace_file.cpp)
target_include_directories(hesstri_traces PUBLIC .)
target_link_libraries(hesstri_traces PUBLIC hesstri_support)

add_executable(hesstri-timing main.cpp measure.cpp options.cpp)
target_link_libraries(hesstri-timing PRIVATE hesstri_traces)

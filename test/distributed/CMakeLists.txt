add_executable(hesstri-mpi-tests together.cpp)
target_link_libraries(hesstri-mpi-tests PRIVATE hesstri_harness hesstri_scalapack_static hesstri_mpi)

# A user's project on an installed libhesstri_scalapack.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES C Fortran)
find_package(hesstri 0.2 REQUIRED COMPONENTS scalapack)

add_executable(from_fortran grid.f90 ${hesstri_SCALAPACK_FORTRAN_MODULE})
target_link_libraries(from_fortran PRIVATE hesstri::hesstri_scalapack)
add_executable(from_c_static grid.c)
target_link_libraries(from_c_static PRIVATE hesstri::hesstri_scalapack_static)

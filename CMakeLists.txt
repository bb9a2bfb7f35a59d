cmake_minimum_required(VERSION 3.22)
project(hesstri
  VERSION 0.2.0
  DESCRIPTION "Parallel solver for dense generalized eigenvalue problems"
  LANGUAGES C CXX)

option(HESSTRI_INT64 "Build libhesstri64, with 64-bit integers, in place of libhesstri" OFF)
option(HESSTRI_OPENMP "Use threads, as many as OpenMP's settings say" ON)
option(HESSTRI_FORTRAN "Compile the Fortran module if there is a Fortran compiler" ${PROJECT_IS_TOP_LEVEL})
option(HESSTRI_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(HESSTRI_BUILD_TIMING "Build the timing program" ${PROJECT_IS_TOP_LEVEL})
option(HESSTRI_INSTALL "Add the rules to install and package" ${PROJECT_IS_TOP_LEVEL})
option(HESSTRI_WERROR "Treat warnings as errors" OFF)
set(HESSTRI_PENCILS "" CACHE PATH "Folder with the Matrix Market pencils for the tests")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/LinkFlags.cmake)

add_subdirectory(src)
if(HESSTRI_BUILD_TESTS OR HESSTRI_BUILD_TIMING)
  add_subdirectory(test/support)
  add_subdirectory(timing)
endif()
if(HESSTRI_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
if(HESSTRI_INSTALL)
  include(cmake/Install.cmake)
endif()

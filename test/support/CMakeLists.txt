# What the tests and the timing program share. It reaches into the library's internals.
find_path(LAPACKE_INCLUDE_DIR lapacke.h)
find_library(LAPACKE_LIBRARY lapacke${HESSTRI_SUFFIX})
if(NOT LAPACKE_INCLUDE_DIR OR NOT LAPACKE_LIBRARY)
  message(FATAL_ERROR
    "The tests and the timing program need LAPACKE (Debian: liblapacke${HESSTRI_SUFFIX}-dev). "
    "To build the library alone, pass -DHESSTRI_BUILD_TESTS=OFF -DHESSTRI_BUILD_TIMING=OFF.")
endif()

# Its objects leave open which build of the library they are linked with.
add_library(hesstri_support OBJECT solver.cpp matrix_market.cpp peers.cpp pencils.cpp ratios.cpp schur.cpp)
hesstri_precompile(hesstri_support <filesystem> <fstream> <functional> <iostream> <map> <random> <sstream> <vector>)
target_include_directories(hesstri_support PUBLIC ..)
target_include_directories(hesstri_support SYSTEM PUBLIC ${LAPACKE_INCLUDE_DIR})
target_link_libraries(hesstri_support PUBLIC ${LAPACKE_LIBRARY} hesstri_internal)
# As hosts, they use OpenMP if the compiler has it.
if(HESSTRI_OPENMP)
  find_package(OpenMP COMPONENTS CXX)
  if(OpenMP_CXX_FOUND)
    target_link_libraries(hesstri_support PUBLIC OpenMP::OpenMP_CXX)
  endif()
endif()
# Optimising this glue further only slows the build.
target_compile_options(hesstri_support PUBLIC $<$<AND:$<COMPILE_LANGUAGE:CXX>,$<CONFIG:Release>>:-O1>)

# AddressSanitizer is for the library, and for the reader of files. It would triple the time to build the rest.
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=address)
  target_compile_options(hesstri_support PUBLIC $<$<COMPILE_LANGUAGE:CXX>:-fno-sanitize=all>)
  set_source_files_properties(matrix_market.cpp PROPERTIES
    COMPILE_OPTIONS "-fsanitize=address,undefined;-fno-sanitize-recover=all" SKIP_PRECOMPILE_HEADERS ON)
endif()

# For files that only pass arguments on. Optimising those takes longer than any other.
function(hesstri_leave_unoptimised target)
  set_source_files_properties(${ARGN} TARGET_DIRECTORY ${target} PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
endfunction()
# GCC 12 loses track of a pointer that is passed on through closures, and takes INFO for unchanged.
set_source_files_properties(solver.cpp PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-fno-ipa-modref>)

# For a target that uses those objects. A program names its build of the library after it.
function(hesstri_use_support target)
  target_link_libraries(${target} PUBLIC hesstri_support ${ARGN})
  target_precompile_headers(${target} REUSE_FROM hesstri_support)
endfunction()

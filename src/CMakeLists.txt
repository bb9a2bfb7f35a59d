# How everything that sees the internal headers is compiled.
add_library(hesstri_internal INTERFACE)
target_include_directories(hesstri_internal INTERFACE . ../include)
target_compile_features(hesstri_internal INTERFACE cxx_std_20)
target_compile_definitions(hesstri_internal INTERFACE $<$<BOOL:${HESSTRI_INT64}>:HESSTRI_ILP64>)
target_compile_options(hesstri_internal INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-Wall -Wextra -Wpedantic -Wshadow -Wno-psabi $<$<BOOL:${HESSTRI_WERROR}>:-Werror>>)
if(HESSTRI_HAS_OPENMP)
  target_link_libraries(hesstri_internal INTERFACE OpenMP::OpenMP_CXX)
endif()

function(hesstri_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE hesstri_internal)
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # Nothing throws, and errno is of no interest. A parent project without a build type would
  # otherwise get unoptimised kernels.
  target_compile_options(${name} PRIVATE -fno-exceptions -fno-math-errno $<$<CONFIG:>:-O3>)
endfunction()

hesstri_objects(hesstri_vector kernels/vector/avx512.cpp kernels/vector/avx2.cpp kernels/vector/baseline.cpp)
target_compile_options(hesstri_vector PRIVATE -ffp-contract=off)
hesstri_objects(hesstri_core
  api/call.cpp api/settings.cpp
  core/lapack.cpp
  kernels/blas.cpp kernels/blas_threads.cpp kernels/select.cpp
  reduce/plan.cpp reduce/reduce.cpp reduce/rotations/one_stage.cpp
  reduce/reflectors/stage_one.cpp reduce/reflectors/stage_two.cpp reduce/survey.cpp
  schedule/scheduler.cpp schedule/team.cpp
  update/reflector_log.cpp update/rotation_log.cpp)
# Its loops are a few entries long and feed each other: vector loads would stall on scalar stores.
set_source_files_properties(reduce/rotations/one_stage.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
hesstri_objects(hesstri_own_names api/c.cpp api/fortran.cpp)
hesstri_objects(hesstri_lapack_names dropin/lapack_names.cpp)

# What the static libraries need, spelt out so that C and Fortran projects can link them too.
set(hesstri_needs ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER hesstri_needs INCLUDE REGEX "c\\+\\+|^m$")
list(PREPEND hesstri_needs ${LAPACK_LIBRARIES} ${hesstri_openmp_libraries} ${CMAKE_THREAD_LIBS_INIT})
hesstri_link_flags(hesstri_flags ${hesstri_needs})
set(HESSTRI_PRIVATE_FLAGS ${hesstri_flags} PARENT_SCOPE)

# Each library is complete in itself, so one file is enough for LD_PRELOAD.
function(hesstri_library target kind file names)
  add_library(${target} ${kind}
    $<TARGET_OBJECTS:${names}> $<TARGET_OBJECTS:hesstri_core> $<TARGET_OBJECTS:hesstri_vector>)
  add_library(hesstri::${target} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} LINKER_LANGUAGE CXX)
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(HESSTRI_INT64)
    target_compile_definitions(${target} INTERFACE HESSTRI_ILP64)
  endif()
  target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:${hesstri_needs}>" "$<INSTALL_INTERFACE:${hesstri_flags}>")
  if(kind STREQUAL SHARED)
    set(map ${PROJECT_SOURCE_DIR}/cmake/exports.map)
    set_target_properties(${target} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 LINK_DEPENDS ${map})
    target_link_options(${target} PRIVATE LINKER:--version-script=${map})
  endif()
endfunction()

hesstri_library(hesstri SHARED hesstri${HESSTRI_SUFFIX} hesstri_own_names)
hesstri_library(hesstri_static STATIC hesstri${HESSTRI_SUFFIX} hesstri_own_names)
hesstri_library(hesstri_lapack SHARED hesstri${HESSTRI_SUFFIX}_lapack hesstri_lapack_names)
hesstri_library(hesstri_lapack_static STATIC hesstri${HESSTRI_SUFFIX}_lapack hesstri_lapack_names)

# A program that calls only xGGEV3 names no symbol of the drop-in, and the linker would drop it.
target_link_options(hesstri_lapack INTERFACE LINKER:--no-as-needed)
target_link_options(hesstri_lapack_static INTERFACE LINKER:-u,dgghd3_)

if(HESSTRI_HAS_FORTRAN)
  add_library(hesstri_module OBJECT ../include/hesstri.f90)
  set_target_properties(hesstri_module PROPERTIES Fortran_MODULE_DIRECTORY ${PROJECT_BINARY_DIR}/modules)
  target_include_directories(hesstri_module INTERFACE ${PROJECT_BINARY_DIR}/modules)
  if(HESSTRI_INT64)
    target_compile_options(hesstri_module PUBLIC
      $<$<COMPILE_LANGUAGE:Fortran>:$<IF:$<Fortran_COMPILER_ID:Intel,IntelLLVM>,-i8,-fdefault-integer-8>>)
  endif()
endif()
set(hesstri${HESSTRI_SUFFIX}_FORTRAN_MODULE ${PROJECT_SOURCE_DIR}/include/hesstri.f90 CACHE INTERNAL "For FetchContent")

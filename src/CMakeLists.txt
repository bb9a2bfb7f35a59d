# How everything that sees the internal headers is compiled.
add_library(hesstri_internal INTERFACE)
target_include_directories(hesstri_internal INTERFACE . ../include)
target_compile_features(hesstri_internal INTERFACE cxx_std_20)
target_compile_definitions(hesstri_internal INTERFACE $<$<BOOL:${HESSTRI_INT64}>:HESSTRI_ILP64>)
target_compile_options(hesstri_internal INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-Wall -Wextra -Wpedantic -Wshadow -Wno-psabi $<$<BOOL:${HESSTRI_WERROR}>:-Werror>>)
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC counts on a stack that is aligned for AVX, which that of Windows is not.
  target_compile_options(hesstri_internal INTERFACE -Wa,-muse-unaligned-vector-move)
endif()
if(NOT HESSTRI_OPENMP)
  target_compile_definitions(hesstri_internal INTERFACE HESSTRI_SERIAL)
endif()
if(NOT HESSTRI_PRECISIONS MATCHES "^[sdcz]+$")
  message(FATAL_ERROR "HESSTRI_PRECISIONS must consist of the letters s, d, c and z.")
endif()
foreach(letter s d c z)
  if(NOT HESSTRI_PRECISIONS MATCHES ${letter})
    string(TOUPPER HESSTRI_WITHOUT_${letter} name)
    target_compile_definitions(hesstri_internal INTERFACE ${name})
  endif()
endforeach()

# Or Clang computes in lanes and branches that are not used, and a host that traps on invalid operations stops.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag("-Werror -ffp-exception-behavior=maytrap" HESSTRI_HAS_MAYTRAP)

function(hesstri_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE hesstri_internal)
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # Nothing throws, and errno is of no interest. A parent project without a build type would
  # otherwise get unoptimised kernels.
  target_compile_options(${name} PRIVATE -fno-exceptions -fno-math-errno $<$<CONFIG:>:-O3>
    $<$<BOOL:${HESSTRI_HAS_MAYTRAP}>:-ffp-exception-behavior=maytrap>)
  if(NOT name MATCHES "avx|baseline")
    target_compile_options(${name} PRIVATE ${HESSTRI_FLAGS_OUTSIDE_KERNELS})
  endif()
endfunction()

foreach(set avx512 avx2 baseline)
  hesstri_objects(hesstri_${set} kernels/vector/${set}.cpp)
  target_compile_options(hesstri_${set} PRIVATE -ffp-contract=off)
  set_target_properties(hesstri_${set} PROPERTIES EXCLUDE_FROM_ALL ON)  # until a library needs it
endforeach()

# Sets NAME to the object libraries of one vector set, or of all, with the code that chooses among them.
function(hesstri_kernels name only)
  hesstri_objects(${name} kernels/select.cpp)
  if(only STREQUAL all)
    set(${name} ${name} hesstri_avx512 hesstri_avx2 hesstri_baseline PARENT_SCOPE)
  else()
    string(REPLACE avx KernelSet::avx value ${only})
    target_compile_definitions(${name} PRIVATE HESSTRI_ONLY_KERNELS=${value})
    set(${name} ${name} hesstri_${only} PARENT_SCOPE)
  endif()
endfunction()
if(HESSTRI_KERNEL_SETS STREQUAL widest)
  hesstri_widest_kernels(sets)
elseif(HESSTRI_KERNEL_SETS MATCHES "^(all|baseline|avx2|avx512)$")
  set(sets ${HESSTRI_KERNEL_SETS})
else()
  message(FATAL_ERROR "HESSTRI_KERNEL_SETS must be all, widest, baseline, avx2 or avx512.")
endif()
hesstri_kernels(hesstri_vector ${sets})

# The same for both integer widths, so that their static libraries can meet in one program.
hesstri_objects(hesstri_core
  api/call.cpp api/invocation.cpp api/layout.cpp api/settings.cpp
  api/drivers.cpp api/ggevx.cpp api/ggevxx.cpp api/hgeqz.cpp api/tgevc.cpp api/tgexc.cpp api/tgsen.cpp api/tgsna.cpp
  solve/balance.cpp solve/bounded.cpp solve/expert.cpp solve/inverse_iteration.cpp
  solve/qr.cpp solve/qr_panel.cpp solve/residuals.cpp solve/solve.cpp solve/staircase.cpp
  reduce/index_one.cpp reduce/input.cpp reduce/plan.cpp reduce/reduce.cpp reduce/survey.cpp
  reduce/reflectors/stage_one.cpp reduce/stage_two.cpp
  reduce/rotations/in_place.cpp reduce/rotations/one_stage.cpp reduce/rotations/panel.cpp
  reduce/rotations/stage_one.cpp
  qz/bulge.cpp qz/early_deflation.cpp qz/exact_shift.cpp qz/hidden_infinite.cpp qz/multishift.cpp qz/qz.cpp qz/small.cpp
  eigenvectors/condition.cpp eigenvectors/eigenvectors.cpp eigenvectors/panel.cpp eigenvectors/separation.cpp
  eigenvectors/substitution.cpp
  refine/estimate.cpp refine/iterate.cpp refine/newton.cpp refine/split_product.cpp refine/start.cpp
  reorder/condition.cpp reorder/pair.cpp reorder/reorder.cpp reorder/small_system.cpp reorder/swap.cpp
  reorder/sylvester.cpp
  update/deferred.cpp update/window_batches.cpp update/windows.cpp
  schedule/openmp_team.cpp schedule/posix_team.cpp schedule/scheduler.cpp schedule/task_pool.cpp
  schedule/team.cpp
  kernels/blas.cpp
  host/blas.cpp host/blas_session.cpp host/callers_lapack.cpp host/lapack.cpp
  host/openmp.cpp host/openmp_pool.cpp host/processors.cpp ${HESSTRI_SYSTEM_SOURCES})
hesstri_precompile(hesstri_core)
# Their sums in doubled precision need each product rounded.
set_source_files_properties(refine/estimate.cpp refine/split_product.cpp PROPERTIES
  COMPILE_OPTIONS -ffp-contract=off SKIP_PRECOMPILE_HEADERS ON)
# It is compiled with OpenMP, but linked with no runtime. The assembler binds its directives to local symbols.
set_source_files_properties(schedule/openmp_team.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<AND:$<CXX_COMPILER_ID:GNU>,$<PLATFORM_ID:Linux>>:-fopenmp>;-fno-lto" SKIP_PRECOMPILE_HEADERS ON)
hesstri_objects(hesstri_SHARED_host ${HESSTRI_LOADER_SOURCES})
if(HESSTRI_BLAS)
  hesstri_objects(hesstri_STATIC_host host/linked.cpp)
else()
  add_library(hesstri_STATIC_host ALIAS hesstri_SHARED_host)
endif()

# libhesstri64 has each routine twice: under its plain name, and with _64.
set(own_names hesstri_own_names)
if(HESSTRI_INT64)
  list(APPEND own_names hesstri_plain_names)
endif()
foreach(names IN LISTS own_names)
  hesstri_objects(${names} api/c.cpp api/fortran.cpp)
  target_compile_definitions(${names} PRIVATE "HESSTRI_SPARE_LAPACK=${HESSTRI_SPARE_LAPACK}"
    $<$<STREQUAL:${names},hesstri_plain_names>:HESSTRI_PLAIN_NAMES>)
endforeach()

# What the static libraries need, spelt out so that C and Fortran projects can link them too.
set(hesstri_needs ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER hesstri_needs INCLUDE REGEX "c\\+\\+|^m$")
list(PREPEND hesstri_needs ${LAPACK_LIBRARIES} ${CMAKE_THREAD_LIBS_INIT})
if(NOT HESSTRI_BLAS)
  list(APPEND hesstri_needs ${CMAKE_DL_LIBS})
endif()
hesstri_link_flags(hesstri_flags ${hesstri_needs})
set(HESSTRI_PRIVATE_FLAGS ${hesstri_flags} PARENT_SCOPE)

# Each library is complete in itself, so one file is enough for LD_PRELOAD.
function(hesstri_library target kind file)
  set(objects ${ARGN} hesstri_${kind}_host hesstri_core ${hesstri_vector})
  list(TRANSFORM objects REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
  add_library(${target} ${kind} ${objects})
  add_library(hesstri::${target} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} LINKER_LANGUAGE CXX)
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${HESSTRI_INCLUDE_FOLDER}>)
  if(HESSTRI_INT64)
    target_compile_definitions(${target} INTERFACE HESSTRI_ILP64)
  endif()
  if(kind STREQUAL STATIC)
    target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:${hesstri_needs}>" "$<INSTALL_INTERFACE:${hesstri_flags}>")
    return()
  endif()
  set(map ${CMAKE_CURRENT_BINARY_DIR}/${target}.map)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/${target}.map.in ${map} @ONLY)
  hesstri_link_shared(${target} ${map})
  if(NOT SKBUILD)  # a wheel holds no links
    set_target_properties(${target} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
  endif()
endfunction()

hesstri_library(hesstri SHARED hesstri${HESSTRI_SUFFIX} ${own_names})
hesstri_library(hesstri_static STATIC hesstri${HESSTRI_SUFFIX} ${own_names})

if(HESSTRI_HAS_DROP_IN)
  hesstri_objects(hesstri_shared_names dropin/shared_names.cpp dropin/lapacke.cpp
    dropin/fingerprint.cpp dropin/forward.cpp dropin/width.cpp)
  hesstri_library(hesstri_lapack SHARED hesstri${HESSTRI_SUFFIX}_lapack hesstri_shared_names)
  # A program that calls only xGGEV3 names no symbol of the drop-in, and the linker would drop it.
  target_link_options(hesstri_lapack INTERFACE LINKER:--no-as-needed)
endif()
if(HESSTRI_HAS_DROP_IN AND HESSTRI_BLAS)
  hesstri_objects(hesstri_static_names dropin/static_names.cpp dropin/forward.cpp)
  hesstri_library(hesstri_lapack_static STATIC hesstri${HESSTRI_SUFFIX}_lapack hesstri_static_names)
  target_link_options(hesstri_lapack_static INTERFACE LINKER:-u,dgghd3_)
endif()

if(HESSTRI_PYTHON)
  add_subdirectory(python)
endif()

# For the demo: libhesstri with only the kernels that this machine takes. A later full build reuses its objects.
function(hesstri_demo_library)
  hesstri_widest_kernels(widest)
  hesstri_kernels(hesstri_native ${widest})
  set(hesstri_vector ${hesstri_native})
  hesstri_library(hesstri_for_demo STATIC hesstri_for_demo ${own_names})
  set_target_properties(hesstri_for_demo hesstri_native PROPERTIES EXCLUDE_FROM_ALL ON)
endfunction()
if(HESSTRI_BUILD_TIMING AND HESSTRI_BLAS)
  hesstri_demo_library()
endif()

if(HESSTRI_HAS_SCALAPACK)
  add_library(hesstri_mpi INTERFACE)
  target_link_libraries(hesstri_mpi INTERFACE MPI::MPI_C)
  target_compile_definitions(hesstri_mpi INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  hesstri_objects(hesstri_distributed
    api/descriptors.cpp api/grid_call.cpp api/grid_routines.cpp api/scalapack.cpp
    distributed/blacs.cpp distributed/jordan_chains.cpp distributed/communicator.cpp distributed/message_layer.cpp
    distributed/flow.cpp distributed/owners.cpp distributed/plan.cpp distributed/qz.cpp distributed/redistribute.cpp
    distributed/reduce.cpp distributed/reorder.cpp distributed/scaling.cpp distributed/shared_updates.cpp
    distributed/solve.cpp distributed/stage_one.cpp distributed/stage_two.cpp distributed/survey.cpp
    distributed/tiled_matrix.cpp distributed/tiled_pencil.cpp distributed/windows.cpp
    distributed/columns/dealt.cpp distributed/columns/eigenvectors.cpp distributed/columns/layout.cpp
    distributed/columns/prepare.cpp distributed/columns/qr.cpp distributed/columns/stream.cpp)
  target_link_libraries(hesstri_distributed PRIVATE hesstri_mpi)
  hesstri_precompile(hesstri_distributed)
  # Its kernels are the others'. What is left only submits tasks and copies.
  target_compile_options(hesstri_distributed PRIVATE $<$<CONFIG:Release>:-O2>)
  # Type information for its one virtual function would bring in libstdc++. Sanitizers need it.
  target_compile_options(hesstri_distributed PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-fno-rtti>)
  target_compile_definitions(hesstri_distributed PRIVATE "HESSTRI_SPARE_LAPACK=${HESSTRI_SPARE_LAPACK}")
  hesstri_link_flags(scalapack_flags ${HESSTRI_SCALAPACK_NEEDS})
  hesstri_library(hesstri_scalapack SHARED hesstri_scalapack hesstri_distributed)
  hesstri_library(hesstri_scalapack_static STATIC hesstri_scalapack hesstri_distributed)
  # Its callers make their grids with the same BLACS.
  foreach(target hesstri_scalapack hesstri_scalapack_static)
    target_link_libraries(${target} PUBLIC
      "$<BUILD_INTERFACE:${HESSTRI_SCALAPACK_NEEDS}>" "$<INSTALL_INTERFACE:${scalapack_flags}>")
  endforeach()
  set(hesstri_SCALAPACK_FORTRAN_MODULE ${PROJECT_SOURCE_DIR}/include/hesstri_scalapack.f90 CACHE INTERNAL "For FetchContent")
endif()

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

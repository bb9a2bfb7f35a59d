# Tests from the outside: installed files, other languages, and other people's programs.
# A script exits with 77, a skip, if a tool that it needs is missing.

set(hesstri_library_folder /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE})
set(HESSTRI_LAPACK_TESTS ${hesstri_library_folder}/lapack CACHE PATH "Folder with LAPACK's xeigtst programs and decks")

set(fortran "")
if(HESSTRI_HAS_FORTRAN AND CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  set(fortran ${CMAKE_Fortran_COMPILER})
endif()
hesstri_link_flags(lapack_flags ${LAPACK_LIBRARIES})
list(JOIN lapack_flags " " lapack_flags)

function(client_test name script)
  hesstri_test(${name} clients
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN}
    ENVIRONMENT
      SOURCE=${PROJECT_SOURCE_DIR} BUILD=${PROJECT_BINARY_DIR} SUFFIX=${HESSTRI_SUFFIX} "LAPACK_FLAGS=${lapack_flags}"
      LIBRARY=$<TARGET_FILE:hesstri> DROP_IN=$<TARGET_FILE:hesstri_lapack>
      CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER} FC=${fortran})
endfunction()

client_test(symbols symbols.sh)
client_test(header header.sh)
client_test(late_load late_load.sh)
client_test(fortran fortran.sh)
client_test(timing timing.sh $<TARGET_FILE:hesstri-timing>)
client_test(drop_in.solvers solvers.sh $<TARGET_FILE:hesstri-driver>)
if(HESSTRI_INSTALL)
  client_test(package package.sh)
endif()

if(NOT HESSTRI_INT64)
  client_test(drop_in.scipy scipy.sh)
  client_test(fetch_content fetch_content.sh)
  client_test(integer_width integer_width.sh ${hesstri_library_folder})
  foreach(x s d c z)
    client_test(drop_in.lapack_${x} lapack_suite.sh ${HESSTRI_LAPACK_TESTS} ${x})
    client_test(drop_in.lapack_${x}_reference lapack_suite.sh ${HESSTRI_LAPACK_TESTS} ${x}
      ${hesstri_library_folder}/blas:${hesstri_library_folder}/lapack)
  endforeach()

  # Debian keeps each BLAS in a folder of its own, so a test can choose one at run time.
  foreach(build openmp pthread)
    set(folder ${hesstri_library_folder}/openblas-${build})
    if(LAPACK_LIBRARIES MATCHES openblas AND EXISTS ${folder}/libopenblas.so.0)
      hesstri_test(openblas_${build}.types blas_builds
        COMMAND hesstri-driver ${PROJECT_SOURCE_DIR}/test/decks/types.in ENVIRONMENT LD_LIBRARY_PATH=${folder})
      hesstri_test(openblas_${build}.hosts blas_builds COMMAND hesstri-tests hosts ENVIRONMENT LD_LIBRARY_PATH=${folder})
    endif()
  endforeach()
endif()

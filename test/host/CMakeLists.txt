suite_test(hosts)
client_test(late_load late_load.sh)

foreach(build openmp pthread)
  set(folder ${library_folder}/openblas-${build})
  if(NOT HESSTRI_INT64 AND LAPACK_LIBRARIES MATCHES openblas AND EXISTS ${folder}/libopenblas.so.0)
    hesstri_test(openblas_${build}.types blas_builds
      COMMAND hesstri-driver ${PROJECT_SOURCE_DIR}/test/reduce/decks/types.in ENVIRONMENT LD_LIBRARY_PATH=${folder})
    hesstri_test(openblas_${build}.hosts blas_builds COMMAND hesstri-tests hosts ENVIRONMENT LD_LIBRARY_PATH=${folder})
  endif()
endforeach()

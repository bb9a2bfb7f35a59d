suite_test(hosts LINK_OPTIONS LINKER:--wrap=pthread_create)
suite_test(quota)
client_test(late_load late_load.sh)
client_test(unchanged unchanged.sh)
client_test(container container.sh)
if(NOT HESSTRI_INT64)
  client_test(blas_threads blas_threads.sh)
endif()

foreach(build openmp pthread)
  set(folder ${library_folder}/openblas-${build})
  if(NOT HESSTRI_INT64 AND LAPACK_LIBRARIES MATCHES openblas AND EXISTS ${folder}/libopenblas.so.0)
    hesstri_test(openblas_${build}.types blas_builds
      COMMAND hesstri-driver ${PROJECT_SOURCE_DIR}/test/reduce/decks/types.in ENVIRONMENT LD_LIBRARY_PATH=${folder})
    # What the host's BLAS has a part in.
    foreach(part many_threads a_call_may a_child)
      hesstri_test(openblas_${build}.hosts.${part} blas_builds
        COMMAND hesstri-tests hosts ${part} ENVIRONMENT LD_LIBRARY_PATH=${folder})
    endforeach()
  endif()
endforeach()

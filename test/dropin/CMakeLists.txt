set(HESSTRI_LAPACK_TESTS ${library_folder}/lapack CACHE PATH "Folder with LAPACK's xeigtst programs and decks")

client_test(drop_in.solvers solvers.sh $<TARGET_FILE:hesstri-driver>)
client_test(drop_in.no_lapack no_lapack.sh)
if(NOT HESSTRI_INT64)
  client_test(drop_in.private_lapacks private_lapacks.sh)
  client_test(drop_in.scipy scipy.sh)
  foreach(x s d c z)
    client_test(drop_in.lapack_${x} lapack_suite.sh ${HESSTRI_LAPACK_TESTS} ${x})
    client_test(drop_in.lapack_${x}_reference lapack_suite.sh ${HESSTRI_LAPACK_TESTS} ${x}
      ${library_folder}/blas:${library_folder}/lapack)
  endforeach()
endif()

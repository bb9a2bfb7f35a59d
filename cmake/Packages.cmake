# The tarball and the .deb.
set(HESSTRI_MAINTAINER "The hesstri contributors <hesstri@example.invalid>" CACHE STRING
  "Name and address of whoever builds the packages")

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_NAME ${hesstri_package})
set(CPACK_PACKAGE_VENDOR "The hesstri contributors")
set(CPACK_PACKAGE_CONTACT ${HESSTRI_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION "Hessenberg-triangular reduction, QZ, eigenvectors and reordering, several
times faster than in LAPACK. This package has routines for C and Fortran, a
drop-in for LAPACK's, and a timing program, all with ${hesstri_bits}-bit integers.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ${PROJECT_NAME} Unspecified /)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianFiles.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_PACKAGE_NAME lib${hesstri_package}-dev)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
file(WRITE ${PROJECT_BINARY_DIR}/debian/triggers "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/debian/triggers)
include(CPack)

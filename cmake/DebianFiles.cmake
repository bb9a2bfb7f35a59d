# CPack runs this on the staged files, to make them what Debian's policy asks of a package.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(usr ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(documents ${usr}/share/doc/${CPACK_DEBIAN_PACKAGE_NAME})
file(RENAME ${usr}/share/doc/${CPACK_PACKAGE_NAME} ${documents})
file(COPY_FILE ${documents}/LICENSE ${documents}/copyright)

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${documents}/changelog "${CPACK_PACKAGE_NAME} (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the sources of hesstri ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
execute_process(COMMAND gzip -9n ${documents}/changelog COMMAND_ERROR_IS_FATAL ANY)
file(CHMOD ${documents}/changelog.gz PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)

# No file may belong to two packages. These are the 32-bit one's; the other has them in its own folder.
if(CPACK_PACKAGE_NAME STREQUAL hesstri64)
  file(REMOVE ${usr}/include/hesstri.h ${usr}/include/hesstri.f90)
endif()

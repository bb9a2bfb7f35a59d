# Installation, with the files for CMake and pkg-config. Both integer widths fit in one prefix.
include(CMakePackageConfigHelpers)

set(hesstri_package hesstri${HESSTRI_SUFFIX})
set(hesstri_cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/${hesstri_package})

foreach(target hesstri hesstri_static hesstri_lapack hesstri_lapack_static)
  if(TARGET ${target})
    install(TARGETS ${target} EXPORT hesstriTargets)
  endif()
endforeach()
install(FILES include/hesstri.h include/hesstri.f90 DESTINATION ${HESSTRI_INCLUDE_FOLDER})
if(HESSTRI_INT64)
  # These two serve both widths, and a program may look for them here. The .mod files differ.
  install(FILES include/hesstri.h include/hesstri.f90 TYPE INCLUDE)
endif()
if(TARGET hesstri-timing)
  install(TARGETS hesstri-timing)
endif()
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/${hesstri_package})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/${hesstri_package})
if(HESSTRI_HAS_FORTRAN)
  install(FILES ${PROJECT_BINARY_DIR}/modules/hesstri.mod DESTINATION ${HESSTRI_INCLUDE_FOLDER})
endif()

math(EXPR hesstri_bits "8 * ${hesstri_integer_bytes}")
install(EXPORT hesstriTargets NAMESPACE hesstri${hesstri_bits}:: DESTINATION ${hesstri_cmake_dir})
configure_package_config_file(cmake/hesstriConfig.cmake.in ${hesstri_package}Config.cmake
  INSTALL_DESTINATION ${hesstri_cmake_dir} PATH_VARS HESSTRI_INCLUDE_FOLDER)
write_basic_package_version_file(${hesstri_package}ConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  ${PROJECT_BINARY_DIR}/${hesstri_package}Config.cmake ${PROJECT_BINARY_DIR}/${hesstri_package}ConfigVersion.cmake
  DESTINATION ${hesstri_cmake_dir})

# The pkg-config files find the prefix from their own place, so an installed tree can be moved.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX}/.)
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
cmake_path(ABSOLUTE_PATH HESSTRI_INCLUDE_FOLDER BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE pc_includedir)
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${pc_includedir})
if(HESSTRI_INT64)
  set(pc_definitions -DHESSTRI_ILP64)
endif()
# A static LAPACK needs the Fortran runtime that its shared form brings along.
set(pc_private ${HESSTRI_PRIVATE_FLAGS})
foreach(runtime gfortran quadmath)
  find_library(HESSTRI_STATIC_${runtime} lib${runtime}.a PATHS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
  mark_as_advanced(HESSTRI_STATIC_${runtime})
  if(HESSTRI_STATIC_${runtime})
    hesstri_link_flags(flags ${HESSTRI_STATIC_${runtime}})
    list(APPEND pc_private ${flags})
  endif()
endforeach()
if(HESSTRI_STATIC_gfortran)
  # It refers to these only weakly, and calls them all once the program has threads.
  foreach(name mutex_init mutex_destroy mutex_trylock cond_init cond_destroy cond_wait cond_broadcast
      key_create key_delete getspecific setspecific)
    list(APPEND pc_private -Wl,-u,pthread_${name})
  endforeach()
endif()
list(REMOVE_ITEM pc_private -lm)
list(APPEND pc_private -lm)
list(JOIN pc_private " " pc_private)
foreach(ending "" _lapack)
  if(NOT TARGET hesstri${ending})
    continue()
  endif()
  configure_file(pkgconfig/hesstri${ending}.pc.in ${hesstri_package}${ending}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${hesstri_package}${ending}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

# A component of its own, which the packages leave out: it suits only the MPI that it was built with.
if(HESSTRI_HAS_SCALAPACK)
  install(TARGETS hesstri_scalapack hesstri_scalapack_static EXPORT hesstriScalapackTargets
    LIBRARY COMPONENT scalapack ARCHIVE COMPONENT scalapack)
  install(EXPORT hesstriScalapackTargets NAMESPACE hesstri:: DESTINATION ${hesstri_cmake_dir} COMPONENT scalapack)
  install(FILES include/hesstri_scalapack.h include/hesstri_scalapack.f90 TYPE INCLUDE COMPONENT scalapack)
  hesstri_link_flags(pc_scalapack ${HESSTRI_SCALAPACK_NEEDS})
  list(JOIN pc_scalapack " " pc_scalapack)
  configure_file(pkgconfig/hesstri_scalapack.pc.in hesstri_scalapack.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/hesstri_scalapack.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT scalapack)
endif()

if(PROJECT_IS_TOP_LEVEL AND HESSTRI_HAS_DROP_IN)
  include(cmake/Packages.cmake)
endif()

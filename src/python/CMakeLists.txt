# The package loads this library by ctypes, so it suits every version of Python.
if(HESSTRI_INT64)
  message(FATAL_ERROR "The Python package is built with 32-bit integers. They allow any order that fits in memory.")
endif()
hesstri_objects(hesstri_stacks stacks.cpp)
hesstri_library(hesstri_python SHARED hesstri_python hesstri_stacks hesstri_own_names)
set_target_properties(hesstri_python PROPERTIES PREFIX lib SUFFIX .so)

if(SKBUILD)
  install(TARGETS hesstri_python LIBRARY DESTINATION hesstri COMPONENT python RUNTIME DESTINATION hesstri COMPONENT python)
  if(HESSTRI_HAS_DROP_IN)
    install(TARGETS hesstri_lapack LIBRARY DESTINATION hesstri)
  endif()
endif()

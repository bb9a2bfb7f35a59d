# These need no BLAS and no C++ library, so they run wherever libhesstri builds. CMAKE_CROSSCOMPILING_EMULATOR runs them
# for another system.
find_package(Threads REQUIRED)
add_executable(hesstri-system-tests test_system.cpp)
target_link_libraries(hesstri-system-tests PRIVATE hesstri hesstri_internal Threads::Threads)
target_compile_options(hesstri-system-tests PRIVATE -O1 -fno-exceptions)
if(WIN32)
  target_link_options(hesstri-system-tests PRIVATE -static)
  set_target_properties(hesstri-system-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:hesstri>)
endif()
add_test(NAME system COMMAND hesstri-system-tests)
set_tests_properties(system PROPERTIES LABELS core ENVIRONMENT "OMP_NUM_THREADS=2;HESSTRI_METHOD=;HESSTRI_KERNELS=" TIMEOUT 900)

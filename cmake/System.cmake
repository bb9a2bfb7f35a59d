# What depends on the operating system. Sets HESSTRI_SYSTEM_SOURCES, HESSTRI_LOADER_SOURCES and HESSTRI_HAS_DROP_IN.
include(CheckSymbolExists)

set(HESSTRI_HAS_DROP_IN OFF)
set(HESSTRI_LOADER_SOURCES host/opened.cpp host/systems/dlfcn.cpp)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(HESSTRI_SYSTEM_SOURCES host/systems/linux.cpp host/systems/quota.cpp host/systems/unix.cpp)
  # The drop-in has to know who calls it, and reads the tables of glibc's loader for that.
  check_symbol_exists(__GLIBC__ features.h HESSTRI_HAS_GLIBC)
  if(HESSTRI_HAS_GLIBC)
    set(HESSTRI_HAS_DROP_IN ON)
    set(HESSTRI_LOADER_SOURCES host/loaded.cpp host/elf.cpp host/files.cpp host/jumps.cpp)
  endif()
elseif(APPLE)
  set(HESSTRI_SYSTEM_SOURCES host/systems/macos.cpp host/systems/unix.cpp)
elseif(WIN32 AND NOT MSVC)
  set(HESSTRI_SYSTEM_SOURCES host/systems/windows.cpp)
  set(HESSTRI_LOADER_SOURCES host/opened.cpp)
else()
  message(FATAL_ERROR "hesstri builds for Linux, macOS, and Windows with MinGW. Another system needs a file in src/host/systems.")
endif()

# Links a shared library that exports only what the version script names.
function(hesstri_link_shared target map)
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${map})
  target_link_libraries(${target} PRIVATE ${CMAKE_THREAD_LIBS_INIT} ${CMAKE_DL_LIBS})
  if(WIN32)
    # A DLL's users then need no other of MinGW's.
    target_link_options(${target} PRIVATE -static LINKER:--version-script=${map})
  elseif(NOT APPLE)
    # It needs libc alone, which has the two functions that it would otherwise take from libm. Bound at
    # once, its threads never enter the loader, whose lock the caller may hold.
    target_link_options(${target} PRIVATE LINKER:--version-script=${map},--as-needed,-z,now,-z,relro)
    if(NOT CMAKE_CROSSCOMPILING)
      target_link_libraries(${target} PRIVATE -Wl,-lc)
    endif()
  endif()
endfunction()

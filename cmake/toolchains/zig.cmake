# Builds with Zig's Clang, which brings the C libraries of many systems: `pip install ziglang`.
#
#   HESSTRI_ZIG_TARGET=x86_64-linux-musl, aarch64-macos or another of Zig's, in the environment
#   HESSTRI_ZIG, there too: the command, if it is not `python-zig`
if(NOT "$ENV{HESSTRI_ZIG_TARGET}" MATCHES "^([a-z0-9_]+)-(linux|macos)")
  message(FATAL_ERROR "Set HESSTRI_ZIG_TARGET in the environment, to a target such as x86_64-linux-musl.")
endif()
set(CMAKE_SYSTEM_PROCESSOR ${CMAKE_MATCH_1})
if(CMAKE_MATCH_2 STREQUAL macos)
  set(CMAKE_SYSTEM_NAME Darwin)
  set(CMAKE_INSTALL_NAME_TOOL true CACHE FILEPATH "Only an installation needs it")
else()
  set(CMAKE_SYSTEM_NAME Linux)
endif()
set(CMAKE_C_COMPILER ${CMAKE_CURRENT_LIST_DIR}/zig cc)
set(CMAKE_CXX_COMPILER ${CMAKE_CURRENT_LIST_DIR}/zig c++)
set(CMAKE_CXX_ARCHIVE_CREATE "${CMAKE_CURRENT_LIST_DIR}/zig ar qcs <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_FINISH "")
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)

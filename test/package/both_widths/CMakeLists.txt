# A user's project with parts of both integer widths. PACKAGES is the order in which it finds them.
cmake_minimum_required(VERSION 3.22)
project(both_widths LANGUAGES C)

foreach(package IN LISTS PACKAGES)
  find_package(${package} REQUIRED)
endforeach()

include_directories(../..)
set(narrow hesstri::hesstri)
set(wide hesstri64::hesstri)

# Objects of both widths in one program.
foreach(kind "" _static)
  foreach(width narrow wide)
    add_library(${width}${kind} OBJECT part.c)
    target_compile_definitions(${width}${kind} PRIVATE PART=${width})
    target_link_libraries(${width}${kind} PRIVATE ${${width}}${kind})
  endforeach()
  add_executable(objects${kind} main.c)
  target_link_libraries(objects${kind} PRIVATE narrow${kind} wide${kind} m)
endforeach()

# Shared libraries that use the plain names, as Fortran does, in either order.
foreach(width narrow wide)
  add_library(${width}_shared SHARED part.c)
  target_compile_definitions(${width}_shared PRIVATE PART=${width} HESSTRI_PLAIN_NAMES)
  target_link_libraries(${width}_shared PRIVATE ${${width}} m)
endforeach()
add_executable(narrow_first main.c)
target_link_libraries(narrow_first PRIVATE narrow_shared wide_shared)
add_executable(wide_first main.c)
target_link_libraries(wide_first PRIVATE wide_shared narrow_shared)

# What keeps builds short.

# Parsing the standard headers would take a third of the time of most files. Further arguments are more headers.
function(hesstri_precompile target)
  set(headers algorithm array atomic cmath complex cstdint cstdio cstdlib cstring limits memory optional span
    string_view tuple utility)
  list(TRANSFORM headers REPLACE ".+" "<\\0>")
  target_precompile_headers(${target} PRIVATE ${headers} ${ARGN})
endfunction()

# The vector set that this machine takes: avx512, avx2 or baseline. If that cannot be told: all.
function(hesstri_widest_kernels result)
  set(${result} all PARENT_SCOPE)
  if(CMAKE_CROSSCOMPILING OR NOT EXISTS /proc/cpuinfo)
    return()
  endif()
  file(STRINGS /proc/cpuinfo flags REGEX "^flags" LIMIT_COUNT 1)
  if(flags MATCHES " avx512dq" AND flags MATCHES " avx512vl")
    set(${result} avx512 PARENT_SCOPE)
  elseif(flags MATCHES " avx2" AND flags MATCHES " fma")
    set(${result} avx2 PARENT_SCOPE)
  else()
    set(${result} baseline PARENT_SCOPE)
  endif()
endfunction()

# Apart, so that a missing folder of pencils shows as a skip.
suite_test(qz TRUTH PARTS hard_pencils real_pencils form ENVIRONMENT ${same_rounding})

# See bulge_budget.cpp.
set(wraps "")
foreach(type f d St7complexIfE St7complexIdE)
  set(again S2_)
  if(type MATCHES complex)
    set(again S4_)
  endif()
  list(APPEND wraps LINKER:--wrap=_ZN7hesstri15introduce_bulgeI${type}EEvRNS_9UnblockedIT_EEllRKSt5arrayI${again}Lm3EE)
endforeach()
suite_test(convergence TRUTH SOURCES bulge_budget.cpp LINK_OPTIONS ${wraps})
suite_test(drift)

foreach(deck small types boundaries)
  hesstri_test(deck.${deck} core COMMAND hesstri-driver ${CMAKE_CURRENT_SOURCE_DIR}/decks/${deck}.in)
endforeach()
foreach(suite checker determinism nonfinite properties unblocked)
  suite_test(${suite})
endforeach()
# Apart, so that a missing folder of pencils shows as a skip.
suite_test(eigenvalues TRUTH PARTS two_stages default_settings real_pencils ENVIRONMENT ${same_rounding})
# The longest test starts first.
if(TEST eigenvalues.default_settings)
  set_tests_properties(eigenvalues.default_settings PROPERTIES COST 100)
endif()
suite_test(memory)

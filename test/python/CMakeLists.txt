# `./run test-python` and `./run test-systems` make these environments.
set(newest ${PROJECT_BINARY_DIR}/hosts/newest)
set(tools ${PROJECT_BINARY_DIR}/hosts/tools)
client_test(python.functions functions.sh ${newest})
client_test(python.from_git from_git.sh ${newest})
set_tests_properties(python.functions python.from_git PROPERTIES LABELS python)

client_test(systems.wheel wheel.sh ${newest} ${tools})
foreach(system musl macos windows)
  client_test(systems.${system} ../systems/cross.sh ${system} ${tools})
endforeach()
set_tests_properties(systems.wheel systems.musl systems.macos systems.windows PROPERTIES LABELS systems TIMEOUT 3600)

suite_test(matrix_market)
client_test(timing timing.sh $<TARGET_FILE:hesstri-timing>)

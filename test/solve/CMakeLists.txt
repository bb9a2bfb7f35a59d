suite_test(phases PARTS every_type every_kernel random_cases)
suite_test(phase_tasks)
suite_test(phase_hosts)
suite_test(balance)
suite_test(staircase)
suite_test(drivers)
# Apart, so that a missing folder of pencils shows as a skip.
suite_test(truth PARTS measure real_pencils)
suite_test(troubles SOURCES troubles.cpp PARTS generated reported)

suite_test(schedule)

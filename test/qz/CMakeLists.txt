# Apart, so that a missing folder of pencils shows as a skip.
suite_test(qz PARTS hard_pencils real_pencils form)

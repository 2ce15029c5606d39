"""Each student's own data: generated, and read back from the lecturer's table."""

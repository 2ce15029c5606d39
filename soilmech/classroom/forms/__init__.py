"""The forms and worksheets that a student fills in, and the file that they hand in."""

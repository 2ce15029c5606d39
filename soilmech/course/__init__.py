"""Prepares the lessons for a reader: translates them, runs them, and copies them to a student's folder."""

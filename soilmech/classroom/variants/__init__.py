"""Generates each student's own data, and keeps them when the lecturer's table is made again."""

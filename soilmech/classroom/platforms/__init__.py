"""Reads the students' work in the shapes in which learning platforms and mail deliver it."""

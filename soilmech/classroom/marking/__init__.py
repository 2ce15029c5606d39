"""Marks one student's answers to one problem, and names the cause of a wrong one."""

from soilmech import moved

moved.keep_names(__name__)

"""Reads and writes the user's files for the whole package."""

from soilmech import moved

moved.keep_names(__name__)

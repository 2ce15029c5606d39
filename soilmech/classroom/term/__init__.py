"""Does a lecturer's work for a whole class: task sheets, the key, the gradebook and feedback."""

from soilmech import moved

moved.keep_names(__name__)

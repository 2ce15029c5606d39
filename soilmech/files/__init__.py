"""The one place where the user's files are read and written."""

from soilmech import moved

moved.keep_names(__name__)

"""Drawings of the theory that several problems or lessons share."""

from soilmech import moved

moved.keep_modules(__name__)

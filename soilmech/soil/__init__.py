"""The theory of soils that several problems share."""

from soilmech import moved

moved.keep_modules(__name__)

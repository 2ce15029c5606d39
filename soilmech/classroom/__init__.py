"""Everything about students: their variants, their forms, marking, and the lecturer's term."""

from soilmech import moved

moved.keep_modules(__name__)

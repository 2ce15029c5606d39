"""The theory of reinforced concrete and of traffic loads that the problems of the bridge deck share."""

from soilmech import moved

moved.keep_modules(__name__)

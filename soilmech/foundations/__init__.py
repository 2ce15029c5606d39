"""The design of footings and piles, which several problems share."""

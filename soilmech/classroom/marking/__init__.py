"""Marks one student's answers to one problem, and names the cause of a wrong one.

`marker` goes through the steps and calls each answer right, right for an earlier wrong value, or wrong. To decide, it
asks `number_matching` whether an honest way of working gives the student's number. That has `reworking` solve the
problem again from the student's earlier numbers, and allows for `rounding_errors`. Then `causes` asks the same of each
usual mistake. `ways` lists the ways that are tried, and `rule_checks` tests an author's own before any marking.
"""

from soilmech import moved

moved.keep_names(__name__)

"""Tables with a row for each student or variant: lists of a class, tables of variants, and sheets of answers."""

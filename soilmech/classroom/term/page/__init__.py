"""The lecturer's page for a term, which does with buttons what the commands do."""

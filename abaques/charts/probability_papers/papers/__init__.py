"""One module for each probability paper."""

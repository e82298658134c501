"""Charts of how a total is shared out."""

"""Log-log paper: power laws and envelopes of cost curves."""

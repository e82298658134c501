"""Log-likelihoods of censored samples, and their maxima."""

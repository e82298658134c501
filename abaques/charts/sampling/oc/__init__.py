"""Operating characteristics of sampling plans."""

"""The plans of MIL-STD-105E."""

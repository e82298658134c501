"""The tables of MIL-STD-105E."""

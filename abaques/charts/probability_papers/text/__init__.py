"""The captions, notes and refusals of a fit."""

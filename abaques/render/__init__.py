"""Back ends: a sheet in, a picture out. They know no chart."""

"""A user's file or array in, checked and typed data out. One reader serves every chart."""

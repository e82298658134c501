"""The charts, one folder for each family. A chart gets its numbers from `stats` or `nomography`, and draws them."""

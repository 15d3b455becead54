"""The fit of a local or a distortional Direct Strength curve."""

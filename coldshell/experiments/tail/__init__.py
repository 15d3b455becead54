"""The lower tail of the strength: estimators in standard normal space, and their runs."""

"""Results as tables, figures and data frames: a module for each kind, on `view.ResultView`."""

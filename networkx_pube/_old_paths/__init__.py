"""The package's ``__path__`` has this folder, so these modules answer to their old names."""

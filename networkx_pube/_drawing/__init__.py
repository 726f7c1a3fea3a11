"""Pictures: `styling` reads the keywords, `geometry` makes a `Figure`, `renderers` write it."""

"""One geometry, written out as SVG, as DOT, or onto Matplotlib axes."""

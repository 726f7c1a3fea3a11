"""One geometry, written out as SVG, HTML, DOT or TikZ, or onto Matplotlib axes."""

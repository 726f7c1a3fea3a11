"""Writes a `Figure` out as SVG, HTML, DOT or TikZ, or onto Matplotlib axes, as it is."""

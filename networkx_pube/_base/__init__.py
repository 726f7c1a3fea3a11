"""What every layer uses: errors, the clock, safe text."""

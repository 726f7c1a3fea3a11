"""What every layer uses: errors, the clock, threads, compiled code, and safe text and files."""

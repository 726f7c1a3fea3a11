"""What both the command and the readers must know, without importing NetworkX."""

# The largest file that is read. Its text and its rows take several times as much memory.
MAX_BYTES = 256 * 2**20

"""What both the command and the readers must know, without importing NetworkX."""

MAX_BYTES = 256 * 2**20

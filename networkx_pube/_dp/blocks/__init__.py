"""One pass over the SPQR tree of a block."""

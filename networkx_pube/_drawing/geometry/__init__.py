"""Where each node, edge and text of a picture goes. The result is a `Figure`."""

"""One module a solving method, and the registry that picks among them."""

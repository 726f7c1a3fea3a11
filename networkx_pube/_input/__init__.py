"""From the arguments of a public call to a numbered instance."""

"""The `pube` command."""

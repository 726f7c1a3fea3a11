"""Proofs of a "no": a writer, and a verifier that stands alone."""

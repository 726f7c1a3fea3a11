"""Proofs of a "no": a writer, and a verifier that stands alone.

A proof is a formula whose every clause follows from the definition, and a refutation of that
formula which any DRAT checker can follow.
"""

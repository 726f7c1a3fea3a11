"""The plane structure of a two-page drawing: rotations, faces, angles, and the spine they give.

The paper turns the search for an order into the search for a *good* planar embedding. This folder
defines those embeddings, tests them, and goes from one to its order and back.
"""

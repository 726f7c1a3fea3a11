"""The plane structure: rotations, faces, angles, goodness, and the spine they give."""

"""One pass over the SPQR tree of a block.

The trees of all blocks are the rows of one table (`tree`). Nearly every row repeats an earlier
*case*, so kernels walk the table and look each row up (`walks`). They stop at a new case, which the
paper's rules then solve in plain Python (`forest`). The rest of the program sees only a `Block`.
"""

#!/usr/bin/env python3
"""Times fplll on the search that `wrtwist lattice` makes. It needs fpylll, cysignals and NumPy.

usage: wrtwist lattice ... --format json | shortest.py

It reduces the record's lattice by BKZ-20, and enumerates it with no pruning to just below its minimum. That is nearly
the tree in which the shortest vectors are counted. It prints the seconds of those two steps, and the nodes.
"""

import json
import sys
import time

import numpy as np
from fpylll import BKZ, GSO, Enumeration, EnumerationError, IntegerMatrix

# fplll takes a basis of integers, so the lattice is scaled to have this least length, and rounded.
SCALE = 2**20
BLOCK_SIZE = 20


def main() -> None:
    record = json.load(sys.stdin)
    gram = np.array(record["gram"], dtype=float) / float(record["minimum"])
    rows = np.rint(np.linalg.cholesky(gram) * SCALE).astype(int)
    basis = IntegerMatrix.from_matrix(rows.tolist())
    start = time.perf_counter()
    BKZ.reduction(basis, BKZ.Param(min(BLOCK_SIZE, len(gram))))
    orthogonalised = GSO.Mat(basis)
    orthogonalised.update_gso()
    search = Enumeration(orthogonalised)
    try:
        search.enumerate(0, len(gram), 0.9999 * SCALE**2, 0)
    except EnumerationError:
        print(json.dumps({"seconds": time.perf_counter() - start, "nodes": search.get_nodes()}))
    else:
        sys.exit("fplll found a vector below the record's minimum")


if __name__ == "__main__":
    main()

# Writes arrays and matrices into a folder, each with a file NAME.want that has its
# edges as the test spells them.
import os, sys
import numpy as np, scipy.sparse as sp

os.chdir(sys.argv[1])


def want(name, edges):
    open(name + ".want", "w").write(edges)


def spell(matrix, arrow, shift=0):
    return " ".join(f"{u}{arrow}{v + shift}(weight={matrix[u, v]})" for u, v in zip(*np.nonzero(matrix)) if arrow == ">" or shift or u <= v)


random = np.random.default_rng(1)
arcs = random.integers(-3, 4, (6, 6)) * (random.random((6, 6)) < 0.4)
for kind, matrix, edges in [
    ("arcs", arcs, spell(arcs, ">")),
    ("mirrored", (arcs + arcs.T) / 4, spell((arcs + arcs.T) / 4, "-")),
    ("wide", arcs[:2], spell(arcs[:2], "-", 2)),
]:
    for layout in "csr", "csc", "coo", "dia", "bsr":
        name = f"{kind}-{layout}.npz"
        sparse = sp.bsr_matrix(matrix, blocksize=(2, 3)) if layout == "bsr" else sp.coo_matrix(matrix).asformat(layout)
        sp.save_npz(name, sparse, compressed=layout != "csc")
        want(name, edges)

pairs = np.array([[5, 1], [1, 2], [2, 5], [2, 2]])
for name, array, edges in [
    ("rows", pairs, "5-1 1-2 2-5 2-2"),
    ("columns", np.ascontiguousarray(pairs.T).astype(">u2"), "5-1 1-2 2-5 2-2"),
    ("transposed", pairs.T, "5-1 1-2 2-5 2-2"),
    ("fortran", np.asfortranarray(-pairs, "i1"), "-5--1 -1--2 -2--5 -2--2"),
    ("single", np.array([[0, 1, 0.1]], "f4"), "0-1(weight=0.1)"),
    ("half", np.array([[0, 1, -2.5]], "f2"), "0-1(weight=-2.5)"),
    ("texts", np.array([["Zürich", "Zug"]]), "Zürich-Zug"),
    ("dense", np.asfortranarray(arcs), spell(arcs, ">")),
    ("ones", np.eye(4, k=3, dtype=bool), "0>3"),
    ("none", np.array([]), ""),
    ("fraction", np.array([[0.5, 1]]), "error: no whole number"),
    ("objects", np.array([[{}, 1]]), "error: pickled"),
    ("complex", np.array([[1j, 1]]), "error: the type c16"),
    ("cube", np.zeros((2, 2, 2)), "error: the shape [2 2 2]"),
]:
    np.save(name, array)
    want(name + ".npy", edges)

np.savez("named", edge_index=pairs.T, x=arcs)
want("named.npz", "5-1 1-2 2-5 2-2 lost: arrays dropped: 1")
np.savez("doubt", a=pairs, b=pairs)
want("doubt.npz", "error: --member must name")
np.savez("outside", format="csr", shape=[2, 2], indptr=[0, 1, 1], indices=[2], data=[1])
want("outside.npz", "error: from 0 to 1 must stand")
np.savez("short", format="coo", shape=[2, 2], row=[0, 1], col=[1, 0], data=[1])
want("short.npz", "error: too many items")

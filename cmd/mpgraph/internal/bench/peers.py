"""Times one call of a peer: PEER TASK, the task as JSON. Without one, prints the version.

It prints a line as the timed call starts, and then the result as JSON, with
mpgraph's keys. Past the limit SIGALRM ends the process, even inside C code.
"""

import json
import os
import signal
import sys
import time
import types


class Peer:
    def load(self, task):
        """Reads the edge list for a call that is timed without it."""
        return self.read(task, "edges")


class Igraph(Peer):
    def __init__(self):
        import igraph

        self.lib = igraph
        igraph.Graph()  # the first one imports NumPy, which is no part of a call

    def read(self, task, format):
        if format == "graphml":
            return self.lib.Graph.Read_GraphML(task.input)
        if task.named:
            return self.lib.Graph.Read_Ncol(task.input, weights=False, directed=False)
        return self.lib.Graph.Read_Edgelist(task.input, directed=False)

    def load(self, task):
        """Gives the graph that read would, much sooner where the names are text."""
        if not task.named:
            return self.read(task, "edges")
        numbers = {}
        with open(task.input) as lines:
            edges = [[numbers.setdefault(name, len(numbers)) for name in line.split()] for line in lines]
        return self.lib.Graph(len(numbers), edges, vertex_attrs={"name": list(numbers)})

    def write(self, g, task):
        if task.format == "edges" and task.named:
            g.write_ncol(task.output, weights=None)
        else:
            {"edges": g.write_edgelist, "graphml": g.write_graphml, "dot": g.write_dot}[task.format](task.output)

    def convert(self, task):
        g = self.lib.Graph.Read_Ncol(task.input, weights=True, directed=False)
        g.write_graphml(task.output)
        return g

    def count(self, g):
        return g.vcount(), g.ecount()


class NetworkX(Peer):
    def __init__(self):
        import networkx

        self.lib = networkx
        networkx.GraphMLReader()  # likewise

    def read(self, task, format):
        if format == "graphml":
            return self.lib.read_graphml(task.input)
        return self.lib.read_edgelist(task.input, data=False)

    def write(self, g, task):
        if task.format == "graphml":
            self.lib.write_graphml(g, task.output)
        else:
            self.lib.write_edgelist(g, task.output, data=False)

    def count(self, g):
        return g.number_of_nodes(), g.number_of_edges()


class GraphTool(Peer):
    def __init__(self):
        import graph_tool
        import graph_tool.dynamics

        self.lib = graph_tool

    def read(self, task, format):
        if format != "edges":
            return self.lib.load_graph(task.input, fmt=format)
        if task.named:
            return self.lib.load_graph_from_csv(task.input, csv_options={"delimiter": " "})
        g = self.lib.Graph(directed=False)
        g.add_edge_list(pairs(task))  # much faster than its own reader
        return g

    def write(self, g, task):
        g.save(task.output, fmt=task.format)

    def count(self, g):
        return g.num_vertices(), g.num_edges()

    def start(self, task, colors):
        """Where all degrees are odd, a cold antiferromagnet follows the minority rule."""
        g = self.load(task)
        self.lib.seed_rng(1)
        return self.lib.dynamics.IsingGlauberState(g, beta=-50, s=g.new_vp("int32_t", vals=2 * colors - 1))

    def synchronous(self, task, matrix, colors, clock):
        state = self.start(task, colors)
        clock.time(lambda: state.iterate_sync(niter=task.steps))
        return state.get_state().a > 0

    def random(self, task, matrix, colors, clock):
        state, spins = self.start(task, colors), 2 * colors - 1
        while (spins * (matrix @ spins) > 0).any():
            clock.time(lambda: state.iterate_async(niter=len(spins)))
            spins = state.get_state().a.astype("int8")
        return spins > 0


class SciPy(Peer):
    def __init__(self):
        import scipy
        import scipy.sparse

        self.lib = scipy

    def read(self, task, format):
        import numpy

        ends = pairs(task)
        n = int(ends.max()) + 1
        half = self.lib.sparse.csr_matrix((numpy.ones(len(ends), "int8"), ends.T), shape=(n, n))
        return half + half.T

    def count(self, matrix):
        return matrix.shape[0], matrix.nnz // 2

    def synchronous(self, task, matrix, colors, clock):
        import numpy

        if task.palette == 2:
            spins = 2 * colors - 1
            for _ in range(task.steps):
                spins = clock.time(lambda: -numpy.sign(matrix @ spins))
            return spins > 0

        nodes, unit = numpy.arange(len(colors)), numpy.eye(task.palette, dtype="int8")

        def step():
            counts = matrix @ unit[colors]
            rarest = counts.argmin(axis=1)
            return numpy.where(counts[nodes, rarest] < counts[nodes, colors], rarest, colors)

        for _ in range(task.steps):
            colors = clock.time(step)
        return colors


class DuckDB:
    def __init__(self):
        import duckdb

        self.lib = duckdb
        duckdb.sql("SET enable_progress_bar = false")

    def copy(self, task):
        self.lib.sql(f"COPY (FROM '{task.input}') TO '{task.output}'")

    def sum(self, task):
        sums = f"""SELECT least(source, target) AS u, greatest(source, target) AS v, sum(weight) AS w
            FROM '{task.input}' GROUP BY u, v"""
        edges, _ = self.lib.sql(f"SELECT count(*) FILTER (u <> v), max(w) FROM ({sums})").fetchone()
        return lambda: edges


class Polars:
    def __init__(self):
        import polars

        self.lib = polars

    def copy(self, task):
        if task.input.endswith(".csv"):
            self.lib.scan_csv(task.input).sink_parquet(task.output)
        else:
            self.lib.scan_parquet(task.input).sink_csv(task.output)

    def sum(self, task):
        pl = self.lib
        ends = {"u": pl.min_horizontal("source", "target"), "v": pl.max_horizontal("source", "target")}
        sums = pl.scan_csv(task.input).group_by(**ends).agg(pl.sum("weight"))
        edges, _ = sums.select((pl.col("u") != pl.col("v")).sum(), pl.max("weight")).collect().row(0)
        return lambda: edges


class SciPyIO:
    def __init__(self):
        import scipy
        import scipy.io

        self.lib = scipy

    def copy(self, task):
        self.lib.io.mmwrite(task.output, self.lib.io.mmread(task.input))

    def sum(self, task):
        half = self.lib.io.mmread(task.input).tocsr()
        whole = half + half.T
        return lambda: (whole.nnz - int((whole.diagonal() != 0).sum())) // 2


def pairs(task):
    import numpy

    return numpy.loadtxt(task.input, dtype="int32")


def within(seconds, call):
    signal.setitimer(signal.ITIMER_REAL, max(seconds, 1e-6))
    result = call()
    signal.setitimer(signal.ITIMER_REAL, 0)
    return result


class Clock:
    """Adds up the time of calls, which share one limit."""

    def __init__(self, limit):
        self.limit, self.seconds = limit, 0

    def time(self, call):
        if self.seconds == 0:
            print("started", flush=True)
        began = time.perf_counter()
        result = within(self.limit - self.seconds, call)
        self.seconds += time.perf_counter() - began
        return result


def simulate(peer, task, clock):
    import numpy

    def conflicts(colors):
        return int((colors.repeat(numpy.diff(matrix.indptr)) == colors[matrix.indices]).sum()) // 2

    matrix = SciPy().load(task)
    start = numpy.fromfile(task.colors, "int8")
    end = getattr(peer, task.call)(task, matrix, start, clock).astype("int8")
    end.tofile(task.output)
    return SciPy().count(matrix), {"conflicts_start": conflicts(start), "conflicts_end": conflicts(end)}


PEERS = {
    "igraph": Igraph, "networkx": NetworkX, "graph-tool": GraphTool, "scipy": SciPy,
    "duckdb": DuckDB, "polars": Polars, "scipy.io": SciPyIO,
}


def main():
    peer = PEERS[sys.argv[1]]()
    if len(sys.argv) == 2:
        print(peer.lib.__version__)
        return
    task = types.SimpleNamespace(**json.loads(sys.argv[2]))
    clock, result = Clock(task.limit), {}
    if task.call == "read":
        g = clock.time(lambda: peer.read(task, task.format))
        counts = peer.count(g)
    elif task.call == "write":
        g = within(task.limit, lambda: peer.load(task))
        clock.time(lambda: peer.write(g, task))
        counts = peer.count(g)
    elif task.call == "convert":
        counts = peer.count(clock.time(lambda: peer.convert(task)))
    elif task.call == "copy":
        clock.time(lambda: peer.copy(task))
        counts = 0, 0  # the caller reads the file
    elif task.call == "sum":
        count_edges = clock.time(lambda: peer.sum(task))
        counts = 0, count_edges()
    else:
        counts, result = simulate(peer, task, clock)
    print(json.dumps({"nodes": counts[0], "edges": counts[1], "run_seconds": clock.seconds, **result}), flush=True)
    os._exit(0)  # freeing a large graph takes seconds


main()

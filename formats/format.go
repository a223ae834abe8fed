// Package formats knows the graph file formats by name, extension and content,
// and handles what they have in common: compression, text encodings, output
// files that appear whole or not at all, errors and losses.
//
// The readers are in package importers and the writers in package export.
package formats

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Format names a graph file format. The empty Format stands for "not known".
type Format string

// The formats that mpgraph reads and writes.
const (
	DOT          Format = "dot"
	GraphML      Format = "graphml"
	EdgeList     Format = "edges" // pairs of names separated by blanks
	CSV          Format = "csv"
	TSV          Format = "tsv"
	NCOL         Format = "ncol"
	GML          Format = "gml"
	GEXF         Format = "gexf"
	Pajek        Format = "pajek"
	MatrixMarket Format = "mtx"
	METIS        Format = "metis"
	DIMACS       Format = "dimacs"
	Graph6       Format = "graph6"
	Sparse6      Format = "sparse6"
	JSON         Format = "json" // node-link JSON, as D3 and NetworkX use it
	MPG          Format = "mpg"  // mpgraph's binary file; see package mpg
	Digraph6     Format = "digraph6"
	AdjList      Format = "adjlist" // a node and its neighbours in each row
	Matrix       Format = "matrix"  // an adjacency matrix, with a cell for each pair of nodes
	XLSX         Format = "xlsx"    // an Excel workbook
	Parquet      Format = "parquet"
	Rudy         Format = "rudy" // the format of Gset and of max-cut solvers
	NPZ          Format = "npz"  // a sparse matrix of SciPy
)

// The formats that mpgraph only reads.
const (
	XGMML Format = "xgmml" // Cytoscape's XML
	NPY   Format = "npy"   // an array of NumPy, with an edge in each row
	GDF   Format = "gdf"   // the text format of GUESS and Gephi
)

// Mermaid is the language of diagrams in Markdown. It is only written.
const Mermaid Format = "mermaid"

// Feature is a set of things that a graph may have and a format may hold.
type Feature uint32

// The features. Every format holds the edges of a simple undirected graph.
const (
	NodeNames      Feature = 1 << iota // names of any text, rather than numbers in order
	IsolatedNodes                      // nodes without an edge
	NodeAttrs                          // node attributes of any name
	GraphAttrs                         // graph attributes of any name
	Direction                          // edges that are all directed
	MixedDirection                     // directed and undirected edges in one graph
	SelfLoops                          // edges from a node to itself
	ParallelEdges                      // several edges between two nodes
	EdgeOrder                          // edges in any order, with either end first
	Weights                            // a number for each edge
	EdgeAttrs                          // edge attributes of any name
	EdgeIDs                            // a name for each edge
	EdgeDefaults                       // the value of an attribute for the edges that give none
	GraphName                          // a name for the graph, other than an attribute
	Clusters                           // nodes in clusters or in other nodes
	SeveralGraphs                      // further graphs in the same file
	NestedValues                       // lists and objects as values
)

// Sets of features that several formats share.
const (
	namedNodes  = NodeNames | IsolatedNodes
	allOfNodes  = namedNodes | NodeAttrs | GraphAttrs
	listedEdges = SelfLoops | ParallelEdges | EdgeOrder | Weights
	edgeRows    = listedEdges | Direction | MixedDirection | EdgeAttrs | EdgeIDs
	wholeFile   = GraphName | Clusters | SeveralGraphs
)

// trait is a set of facts about the files of a format.
type trait uint8

const (
	readOnly trait = 1 << iota
	writeOnly
	binary
	edgeList // text with an edge in each row
)

// entry is all that the package knows about one format.
type entry struct {
	format     Format
	extensions string  // separated by blanks, the usual one first
	aliases    string  // other names, likewise
	holds      Feature // in the file itself, without its node table
	nodeTable  string  // the ending of the node table's name, if the format has one
	traits     trait
}

const csvTable = ".nodes.csv"

var registry = []entry{
	{format: DOT, extensions: ".dot .gv", aliases: "graphviz", holds: allOfNodes | edgeRows | EdgeDefaults | wholeFile},
	{format: GraphML, extensions: ".graphml", holds: allOfNodes | edgeRows | EdgeDefaults | wholeFile},
	{format: EdgeList, extensions: ".edges .edgelist .el .wel .txt", holds: NodeNames | listedEdges | Direction, nodeTable: csvTable, traits: edgeList},
	{format: CSV, extensions: ".csv", holds: NodeNames | edgeRows, nodeTable: csvTable, traits: edgeList},
	{format: TSV, extensions: ".tsv .tab", holds: NodeNames | edgeRows, nodeTable: csvTable, traits: edgeList},
	{format: NCOL, extensions: ".ncol", holds: NodeNames | listedEdges, nodeTable: csvTable, traits: edgeList},
	{format: GML, extensions: ".gml", holds: allOfNodes | edgeRows | Clusters | SeveralGraphs},
	{format: GEXF, extensions: ".gexf", holds: namedNodes | NodeAttrs | edgeRows | EdgeDefaults | GraphName | Clusters},
	{format: Pajek, extensions: ".net .paj .pajek", holds: namedNodes | listedEdges | Direction | MixedDirection | GraphName | SeveralGraphs},
	{format: MatrixMarket, extensions: ".mtx .mm", aliases: "matrixmarket matrix-market", holds: IsolatedNodes | listedEdges | Direction},
	{format: METIS, extensions: ".graph .metis .mgraph", holds: IsolatedNodes | Weights},
	{format: DIMACS, extensions: ".col .clq .gr .dimacs", holds: IsolatedNodes | listedEdges | Direction},
	{format: Graph6, extensions: ".g6 .graph6", holds: IsolatedNodes | SeveralGraphs},
	{format: Sparse6, extensions: ".s6 .sparse6", holds: IsolatedNodes | SelfLoops | ParallelEdges | SeveralGraphs},
	{format: Digraph6, extensions: ".d6 .digraph6", holds: IsolatedNodes | SelfLoops | Direction | SeveralGraphs},
	{format: JSON, extensions: ".json .cyjs .jsonl", aliases: "node-link", holds: allOfNodes | edgeRows | NestedValues | Clusters},
	{format: AdjList, extensions: ".adjlist", aliases: "adjacency-list", holds: namedNodes | SelfLoops | ParallelEdges | Direction, nodeTable: csvTable},
	{format: Matrix, extensions: ".matrix .adjmat", aliases: "adjacency-matrix", holds: namedNodes | SelfLoops | Weights | Direction, nodeTable: csvTable},
	{format: XLSX, extensions: ".xlsx .xlsm", aliases: "excel", holds: allOfNodes | edgeRows, traits: binary},
	{format: Parquet, extensions: ".parquet .pq", holds: NodeNames | edgeRows, nodeTable: ".nodes.parquet", traits: binary},
	{format: NPZ, extensions: ".npz", aliases: "scipy", holds: IsolatedNodes | SelfLoops | Weights | Direction, traits: binary},
	{format: MPG, extensions: ".mpg", holds: allOfNodes | edgeRows | EdgeDefaults | wholeFile | NestedValues, traits: binary},
	{format: Rudy, extensions: ".rudy .mc", aliases: "gset", holds: IsolatedNodes | Weights},
	{format: Mermaid, extensions: ".mmd .mermaid", holds: namedNodes | GraphAttrs | SelfLoops | ParallelEdges | EdgeOrder | Direction | MixedDirection | GraphName | Clusters, traits: writeOnly},
	{format: XGMML, extensions: ".xgmml", holds: allOfNodes | edgeRows, traits: readOnly},
	{format: NPY, extensions: ".npy", aliases: "numpy", holds: NodeNames | listedEdges, traits: readOnly | binary},
	{format: GDF, extensions: ".gdf", holds: namedNodes | NodeAttrs | edgeRows | EdgeDefaults, traits: readOnly},
}

// entry returns the row of f in the registry, or an empty one.
func (f Format) entry() entry {
	for _, e := range registry {
		if e.format == f {
			return e
		}
	}
	return entry{}
}

// without returns the formats that have none of the given traits.
func without(traits trait) []Format {
	var list []Format
	for _, e := range registry {
		if e.traits&traits == 0 {
			list = append(list, e.format)
		}
	}
	return list
}

// All returns every format that is both read and written.
func All() []Format { return without(readOnly | writeOnly) }

// Readable returns every format that is read: those of [All], and those that are not written.
func Readable() []Format { return without(writeOnly) }

// Extensions returns the file name extensions of f, the usual one first.
func (f Format) Extensions() []string {
	return slices.Collect(strings.FieldsSeq(f.entry().extensions))
}

// Holds reports whether a file of format f can hold all the given features by
// itself, without a node table.
func (f Format) Holds(features Feature) bool { return f.entry().holds&features == features }

// IsEdgeList reports whether f is text with an edge in each row.
func (f Format) IsEdgeList() bool { return f.entry().traits&edgeList != 0 }

// IsBinary reports whether the files of f are not text.
func (f Format) IsBinary() bool { return f.entry().traits&binary != 0 }

// Parse returns the format with the given name or extension, in any case.
func Parse(name string) (Format, error) {
	bare := strings.TrimPrefix(strings.ToLower(name), ".")
	var known []string
	for _, e := range registry {
		if bare == string(e.format) || hasWord(e.aliases, bare) || hasWord(e.extensions, "."+bare) {
			return e.format, nil
		}
		known = append(known, string(e.format))
	}
	return "", fmt.Errorf("unknown format %q; the formats are %s", name, strings.Join(known, ", "))
}

func hasWord(words, word string) bool { return slices.Contains(strings.Fields(words), word) }

// Extension returns the extension of a path in lower case, looking past that of
// a compression: .dot for G.DOT.gz.
func Extension(path string) string {
	plain, _ := SplitCompression(path)
	return strings.ToLower(filepath.Ext(plain))
}

// ForPath returns the format that a file's [Extension] suggests, or the empty Format.
func ForPath(path string) Format {
	extension := Extension(path)
	for _, e := range registry {
		if hasWord(e.extensions, extension) {
			return e.format
		}
	}
	return ""
}

// NodeTablePath returns the path of the node table that goes with a file of
// format f, or "" if the format has none. The table is compressed as the file is.
func (f Format) NodeTablePath(path string) string {
	ending := f.entry().nodeTable
	if ending == "" {
		return ""
	}
	plain, _ := SplitCompression(path)
	return strings.TrimSuffix(plain, filepath.Ext(plain)) + ending + path[len(plain):]
}

// NodeTablePath returns the path of the node table that goes with an edge list:
// g.nodes.csv for g.edges, g.nodes.csv.gz for g.edges.gz, and g.nodes.parquet
// for g.parquet.
func NodeTablePath(path string) string {
	return cmp.Or(ForPath(path).NodeTablePath(path), EdgeList.NodeTablePath(path))
}

// Compression names a way to compress a file by its extension. The empty
// Compression stands for none.
type Compression string

// The compressions that mpgraph reads. It writes all but Bzip2.
const (
	Gzip  Compression = ".gz"
	Zstd  Compression = ".zst"
	Bzip2 Compression = ".bz2"
	XZ    Compression = ".xz"
)

// SplitCompression cuts the extension of a compression, in any case, off a path.
func SplitCompression(path string) (plain string, compression Compression) {
	extension := filepath.Ext(path)
	compression = Compression(strings.ToLower(extension))
	if slices.Contains([]Compression{Gzip, Zstd, Bzip2, XZ}, compression) {
		return strings.TrimSuffix(path, extension), compression
	}
	return path, ""
}

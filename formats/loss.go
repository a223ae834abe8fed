package formats

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Loss counts things of one kind that reading or writing had to drop or alter.
type Loss struct {
	// What is a phrase that a count can follow, such as "self-loops dropped".
	// It is one of the constants whose names start with Lost.
	What  string
	Count int64
	// Names lists the first few names of what was lost, such as those of attributes,
	// with commas between them. Readers and writers fill it only if their option
	// NameLosses is set.
	Names string
}

// The kinds of [Loss]. The phrases are keys in JSON, and stay as they are.
const (
	// Of edges, where a simple graph is read or a format has no place for them.
	LostSelfLoops     = "self-loops dropped"
	LostParallelEdges = "parallel edges merged"
	LostDirection     = "directed edges made undirected"
	LostEdgeAttrs     = "edges whose attributes were dropped"

	// Of what a file has beside one graph.
	LostGraphs           = "graphs after the first dropped"
	LostHyperedges       = "hyperedges dropped"
	LostSubgraphAttrs    = "attributes of subgraphs dropped"
	LostRepeatedValues   = "repeated values of an attribute dropped"
	LostTimeSpans        = "time spans of nodes and values dropped"
	LostParents          = "parents of nodes dropped"
	LostReferences       = "references to graphs in other files dropped"
	LostNodeValues       = "values of nodes that are no objects dropped"
	LostRowsWithoutNodes = "rows without nodes dropped"
	LostFormulas         = "formulas without a saved value dropped"
	LostRows             = "rows skipped"
	LostHalfEdges        = "data of rows with only one end dropped"
	LostOtherLines       = "lines of other kinds than nodes and edges dropped"
	LostSections         = "sections of other kinds dropped"
	LostPartitions       = "partitions and vectors of other networks dropped"
	LostStrayWords       = "stray words after vertices dropped"
	LostTrailingText     = "texts after the graph's closing brace ignored"
	LostElements         = "elements dropped"
	LostXMLAttrs         = "XML attributes dropped"
	LostArrays           = "arrays dropped"
	LostColorSpellings   = "colours respelt or taken for missing"
	LostKeys             = "keys dropped"

	// Of an archive or a workbook.
	LostMembers    = "other files of the archive dropped"
	LostSheets     = "other sheets of the workbook dropped"
	LostParts      = "parts of the workbook dropped"
	LostErrorCells = "cells that hold an error dropped"
	LostFarCells   = "cells far beside the table dropped"

	// Of values that are kept, but not as their readers take them.
	LostRepeatedIDs  = "edge ids made an attribute, as some repeat"
	LostTypes        = "values of mixed types made text"
	LostLargeWeights = "weights that a build of 32 bits misreads"
	LostFractions    = "weights with fractions, which most solvers misread"

	// Of what only a whole document has, where that is not read or cannot be written.
	LostClusters   = "clusters and subgraphs dropped"
	LostGraphName  = "names of graphs dropped"
	LostStrictness = "marks of strict graphs dropped"
	LostExtras     = "looks and extras of the format dropped"
	LostLists      = "lists and objects written as text"

	// Of what the format being written cannot hold.
	LostIsolatedNodes   = "isolated nodes dropped"
	LostNodeAttrs       = "node attributes dropped"
	LostGraphAttrs      = "graph attributes dropped"
	LostNamesFromZero   = "node names replaced by numbers from 0"
	LostNamesFromOne    = "node names replaced by numbers from 1"
	LostNameCharacters  = "node names with characters replaced"
	LostValueCharacters = "values with characters replaced"
	LostAttrNames       = "attributes renamed"
	LostNonFinite       = "non-finite numbers whose attribute became text"
	LostHTML            = "HTML labels written as plain text"
	LostEdgeIDs         = "edge ids dropped"
	LostMissingWeights  = "missing weights written as 1"
	LostUndirected      = "undirected edges written as two arcs"
	LostOrderOfEnds     = "pairs in both orders made alike without --directed"
	LostLongIntegers    = "long integers whose attribute became text"
	LostLongTexts       = "texts cut short"
	LostBooleans        = "booleans written as 0 or 1"
)

// Losses lists what reading or writing could not keep.
type Losses []Loss

// Add counts n more losses of the given kind. Adding none changes nothing.
func (l *Losses) Add(what string, n int64) { l.AddNamed(what, n) }

// AddNamed is [Losses.Add] for things that have names, such as attributes.
func (l *Losses) AddNamed(what string, n int64, names ...string) {
	if n == 0 {
		return
	}
	loss := l.find(what)
	loss.Count += n
	for _, name := range names {
		if name != "" && !strings.HasSuffix(loss.Names, moreNames) {
			loss.list(spellName(name))
		}
	}
}

// Merge adds other losses, with their names.
func (l *Losses) Merge(others Losses) {
	for _, other := range others {
		if other.Count == 0 {
			continue
		}
		loss := l.find(other.What)
		loss.Count += other.Count
		for name := range strings.SplitSeq(other.Names, nameSeparator) {
			loss.list(name)
		}
	}
}

// Unnamed returns the losses without their names.
func (l Losses) Unnamed() Losses {
	var plain Losses
	for _, loss := range l {
		plain = append(plain, Loss{What: loss.What, Count: loss.Count})
	}
	return plain
}

// find returns the loss of the given kind, and adds it if it is new.
func (l *Losses) find(what string) *Loss {
	for i := range *l {
		if (*l)[i].What == what {
			return &(*l)[i]
		}
	}
	*l = append(*l, Loss{What: what})
	return &(*l)[len(*l)-1]
}

const (
	nameSeparator = ", "
	moreNames     = "..."
)

// list adds a name that is spelt already, unless it is there or the list is full.
func (l *Loss) list(name string) {
	const most = 12
	if name == "" || strings.HasSuffix(l.Names, moreNames) {
		return
	}
	count := 0
	for known := range strings.SplitSeq(l.Names, nameSeparator) {
		if count++; known == name {
			return
		}
	}
	if count >= most {
		name = moreNames
	}
	if l.Names != "" {
		l.Names += nameSeparator
	}
	l.Names += name
}

// spellName makes a name from a file short, and safe to print in a list.
func spellName(name string) string {
	const longest = 40
	isOdd := func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar || r == ',' }
	if len(name) <= longest && !strings.ContainsFunc(name, isOdd) && !strings.HasSuffix(name, moreNames) {
		return name
	}
	return strings.ReplaceAll(fmt.Sprintf("%.*q", longest, name), nameSeparator, `,\x20`)
}

// String returns the kinds and counts on one line.
func (l Losses) String() string { return l.line(false) }

// Detailed is [Losses.String] with the names of what was lost.
func (l Losses) Detailed() string { return l.line(true) }

func (l Losses) line(withNames bool) string {
	parts := make([]string, len(l))
	for i, loss := range l {
		parts[i] = loss.What + ": " + strconv.FormatInt(loss.Count, 10)
		if withNames && loss.Names != "" {
			parts[i] += " (" + loss.Names + ")"
		}
	}
	return strings.Join(parts, "; ")
}

// LossError is the error of a strict reader or writer that would lose something.
type LossError struct{ Losses Losses }

// Error lists the losses.
func (e *LossError) Error() string { return "strict mode allows no loss (" + e.Losses.Detailed() + ")" }

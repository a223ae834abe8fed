package layout

// What a score means.
const (
	clearMargin   = 3.0  // over the next pair; below it, a note names both
	leastMargin   = 0.25 // below it, the table is refused unless the ends come first
	leastDistinct = 0.5  // of the rows are no repeats, or there is a note as well
	farBehind     = 0.5  // numbers that stand so far behind other columns get one too
	convincing    = 3.0  // a pair that scores this is no part of a node table
	ruledOut      = -4.0 // a column that scores this does not keep the next from standing first
)

// The measures at which a term reaches its full degree.
const (
	enoughRows    = 12   // in which a pattern is no chance
	enoughValues  = 24   // that are not few
	enoughShare   = 0.5  // of their values, for two columns to share them
	enoughLoops   = 2.0  // that chance would give, for their absence to tell
	loopShare     = 0.15 // of the rows
	tick          = 10   // seconds
	closeLikeness = 0.75
	nearlyKey     = 0.9 // values a row, at least
	recurring     = 0.8 // values a row, at most

	// The bounds within which two columns are related.
	leastOverlap     = 0.25 // of numbers, which also meet by chance
	mostLoopsOfWords = 0.25
	leastCommonRange = 0.5 // of many numbers that share no values, as in the first rows of a large graph
)

// The bounds of the rules for the start, the shape and the header.
const (
	mostTitles   = 20  // rows above a table
	listedCells  = 12  // of a row, in a message
	someRows     = 4   // in which no isolated edge is a pattern
	smallExample = 10  // rows, below which letters may name nodes among numbers
	fewIsolated  = 0.1 // of the rows; a first row that touches no other is then a header
	someIsolated = 0.5 // up to here it may be one

	longRow         = 4   // cells, which are more than an edge with a weight has
	veryLongRow     = 8   // cells, in which two rows need not share names to be the ends
	mostLoopsInRows = 0.2 // of the edges of two such rows
	widestList      = 16  // columns of numbers in a list of edges

	leastMatrix  = 3    // columns of a matrix that lacks names
	gappyMatrix  = 0.1  // of the entries are no edge
	sparseMatrix = 0.3  // likewise
	fullColumn   = 0.8  // of its entries are edges
	sumTolerance = 1e-9 // relative, of a margin
)

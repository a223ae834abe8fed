package vocab

// The names of the attributes that the readers of JSON and of the
// numbered formats leave for their writers alone. Those of the graph come first.
const (
	// JSONForm has words that say which dialect a JSON file is in, and JSONEnds the two
	// keys of a link's ends.
	JSONForm = "json:form"
	JSONEnds = "json:ends"
	// DIMACSProblem is the word after p, and DIMACSLetter what starts the line of an edge, with its blank.
	DIMACSProblem = "dimacs:problem"
	DIMACSLetter  = "dimacs:letter"
	// MatrixSymmetry is skew-symmetric or hermitian.
	MatrixSymmetry = "mtx:symmetry"
	// PajekRelations has a line for each relation, with its number and its name, and
	// PajekSections one for each partition or vector, with its kind and its name.
	PajekRelations = "pajek:relations"
	PajekSections  = "pajek:sections"

	// JSONID is true for a node whose id is a string though it looks like a number, and
	// false for one whose id is no string though it is no plain integer.
	JSONID = "json:id"
	// JSONNullPrefix goes before the name of an attribute, and is true where that was null.
	JSONNullPrefix = "json:null:"
	// RenamedPrefix goes before the name that an attribute had when its markup was read. It
	// is only declared, and has no values.
	RenamedPrefix = "renamed:"
	// CytoscapePrefix goes before the key of what stands beside the data of an element or of the graph.
	CytoscapePrefix = "cytoscape:"
	// PajekTimes is the time span that ends a line.
	PajekTimes = "pajek:times"
	// PajekRGBPrefix goes before the name of a colour that was given as three numbers.
	// The value is the colour as #rrggbb, a blank, and those numbers.
	PajekRGBPrefix = "pajek:rgb:"
)

// The words of [JSONForm].
const (
	JSONElements   = "elements"   // Cytoscape's
	JSONGraphology = "graphology" // keys, and attributes in an object of their own
	JSONOther      = "other"      // a dialect that is not written

	JSONHead          = "head"           // members that say what kind of graph it is
	JSONMultigraph    = "multigraph"     // it is declared to allow parallel edges,
	JSONMixed         = "mixed"          // both directions,
	JSONNoLoops       = "no-loops"       // or no self-loops
	JSONVertices      = "vertices"       // the key of the nodes
	JSONEdges         = "edges"          // the key of the links
	JSONPlaces        = "places"         // links give places in the list of nodes
	JSONNoIDs         = "no-ids"         // nodes have none
	JSONTextIDs       = "text-ids"       // all ids of nodes are strings
	JSONNumberedLinks = "numbered-links" // ids of links are numbers
	JSONPositions     = "positions"      // x and y stand in an object "position"
)

// Mode is the attribute that is true for the nodes of the second of two modes, as in igraph.
const Mode = "type"

// IsPajekShape reports whether a word is one of the shapes of Pajek's vertices.
func IsPajekShape[T string | []byte](word T) bool {
	return IsOneOf(word, "ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman", "circle", "square")
}

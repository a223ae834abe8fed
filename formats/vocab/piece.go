package vocab

// PieceOf is the graph attribute that names the construction which a graph is a part of.
const PieceOf = "piece_of"

package formats

// The kinds of [Loss] for values that are kept, but not as their readers take them.
const (
	LostRepeatedIDs  = "edge ids made an attribute, as some repeat"
	LostTypes        = "values of mixed types made text"
	LostLargeWeights = "weights that a build of 32 bits misreads"
	LostFractions    = "weights with fractions, which most solvers misread"
)

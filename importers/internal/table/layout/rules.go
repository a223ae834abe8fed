package layout

// rule answers a question about a table if it applies, and otherwise changes nothing.
// Of the rules for one question, the first that applies gives the answer.
type rule func(*decision) bool

var (
	// Which rows at the top are no part of the table?
	startRules = []rule{startAtOnce, startAtNamedTitles, startAtPlainTitles, startBelowColumnNumbers, startsWithKnownNodes, startBelowGroupTitles, startBelowWords, startBelowTitles}
	// How do its rows stand for edges? Unless a rule says otherwise, each is one.
	shapeRules = []rule{shapeAsTold, shapeOfNamedEnds, shapeOfListsInCells, shapeOfPairs, shapeOfMatrix, shapeOfTwoRows, shapeOfLists}
	// The same, where the columns have types.
	typedShapeRules = []rule{shapeAsTold, shapeOfNamedEnds, shapeOfPairs, shapeOfMatrix}
	// Is its first row a header?
	headerRules = []rule{
		headerAsTold, headerOfEnds, headerInComment, startsWithKnownNodes, headerOverRowNames, noHeaderLikeData,
		headerOverValues, headerOfKeys, headerOfPairedTitles, headerOverNumbers, headerStandingApart,
	}
	// Which columns hold the ends? Unless the user or the syntax says so, the score does.
	endRules = []rule{endsAsTold, endsOfLists, endsBesideArrows, endsBeforeWeights, endsByLeadingTitles, endsByScore}
)

// answer tries the rules, unless the table has been refused.
func (d *decision) answer(rules []rule) {
	for _, applies := range rules {
		if d.refusal != nil || applies(d) {
			return
		}
	}
}

package layout

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// The titles of a file for Neo4j's import end in the role or the type of their column.
var (
	neo4jKey  = scan.Pattern(`:(ID|START_ID)(\(.*\))?$`)
	neo4jType = scan.Pattern(`.:(?i:string|long|int|short|byte|double|float|boolean)$`)
)

// withoutNeo4jTypes returns the titles of such a file without their types, and the
// column of its ids or sources. Any other header stays as it is, and gives -1.
func (r Row) withoutNeo4jTypes() (titles Row, key int) {
	if key = slices.IndexFunc(r.Cells, neo4jKey().MatchString); key < 0 {
		return r, key
	}
	r.Cells = slices.Clone(r.Cells)
	for i, title := range r.Cells {
		if neo4jType().MatchString(title) {
			r.Cells[i] = title[:strings.LastIndexByte(title, ':')]
		}
	}
	return r, key
}

package file

import (
	"encoding/json"
	"slices"
)

// markIndex marks the columns that pandas names as the index of its table. A
// description that cannot be read leaves them ordinary columns.
func (f *File) markIndex(pairs []keyValue) {
	at := slices.IndexFunc(pairs, func(p keyValue) bool { return p.Key == "pandas" })
	var described struct {
		// An index that only counts the rows is an object here, and has no column.
		Index []json.RawMessage `json:"index_columns"`
	}
	if at < 0 || json.Unmarshal([]byte(pairs[at].Value), &described) != nil {
		return
	}
	titles := map[string]bool{}
	for _, entry := range described.Index {
		var title string
		if json.Unmarshal(entry, &title) == nil {
			titles[title] = true
		}
	}
	for _, c := range f.Columns {
		c.InIndex = titles[c.Title]
	}
}

package fit

import (
	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/formats"
)

// RenameEdgeAttr gives another name to an attribute of edges that a tool would mistake
// for something else.
func (f *Fitting) RenameEdgeAttr(name string) {
	for i := range f.Plan.Attrs {
		if a := &f.Plan.Attrs[i]; a.Name == name && a.IsUsed() {
			f.Losses.AddNamed(formats.LostAttrNames, 1, name)
			a.Name = chars.Unused(name, f.Plan.HasAttr)
		}
	}
}

package core

import (
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const muchMarkup = "keeping the looks and extras of the file"

// Markup holds the parts of a node, an edge or a graph while that is read.
type Markup struct {
	Parts   []vocab.Part
	charged int
}

// Keeper handles the parts of a file that no attribute holds. Under [Options.KeepAll] it
// keeps that as markup for the format's own writer, and otherwise counts it as lost.
type Keeper struct {
	// Keeps says that markup is kept, so that a parser need not gather it otherwise.
	Keeps bool
	// OfGraph is the markup of the graph, and for the first graph that of the file too.
	OfGraph Markup
	// Defaults holds the defaults of node attributes, by name.
	Defaults map[string]graph.Value

	r       *Reader
	attr    string // that holds the markup
	extras  []extra
	ofEdge  []formats.Loss // since Begin
	encoded []byte
}

// extra counts the things of one name that only the markup has.
type extra struct {
	name  string
	count int64
}

// NewKeeper returns the keeper of a graph. It keeps nothing of a format that has no writer.
func (r *Reader) NewKeeper(hasWriter bool) *Keeper {
	return &Keeper{
		Keeps: r.Opts.KeepAll && hasWriter, Defaults: map[string]graph.Value{},
		r: r, attr: vocab.MarkupAttr(string(r.Report.Format)),
	}
}

// PassOver counts a thing that no attribute holds, and that the parser adds to some
// markup if that is kept. Then it is lost only to the writers of other formats.
func (k *Keeper) PassOver(what, name string) {
	const mostNames, longestName = 16, 60
	if !k.Keeps {
		k.Lose(what, name)
		return
	}
	k.r.Feed.Forget()
	name = name[:min(len(name), longestName)]
	for i := range k.extras {
		if k.extras[i].name == name || i == mostNames-1 {
			k.extras[i].count++
			return
		}
	}
	k.extras = append(k.extras, extra{name, 1})
}

// Lose is [Reader.LoseNamed], but lets the edges that follow take the fast path.
func (k *Keeper) Lose(what, name string) {
	const mostInAnEdge = 64
	k.r.Job.LoseNamed(what, name)
	if len(k.ofEdge) < mostInAnEdge {
		k.ofEdge = append(k.ofEdge, formats.Loss{What: what})
	} else {
		k.r.Feed.Forget()
	}
}

// Begin is [scan.Feed.Begin].
func (k *Keeper) Begin() {
	k.ofEdge = k.ofEdge[:0]
	k.r.Feed.Begin()
}

// Repeat is [scan.Feed.Repeat], and counts for each further edge what the first has lost.
func (k *Keeper) Repeat() {
	before := k.r.Feed.Edges
	k.r.Feed.Repeat(nil)
	for _, loss := range k.ofEdge {
		k.r.Report.Losses.Add(loss.What, k.r.Feed.Edges-before)
	}
}

// Add adds a part to m, if markup is kept.
func (k *Keeper) Add(m *Markup, p vocab.Part) {
	if !k.Keeps {
		return
	}
	const perPart, perShown, copies = 96, 48, 4 // a part is copied into a growing text, and that into the graph
	size := perPart + len(p.Tag) + len(p.ID) + len(p.Text)
	for _, s := range p.Shows {
		size += perShown + len(s.Name) + len(s.Value)
	}
	if k.r.Feed.Charge(copies*size, muchMarkup) {
		m.Parts, m.charged = append(m.Parts, p), m.charged+copies*size
	}
}

// Discard empties m.
func (k *Keeper) Discard(m *Markup) {
	if m.charged > 0 {
		k.r.Feed.Release(m.charged)
	}
	*m = Markup{}
}

// take empties m, and returns its text, which is valid until the next call.
func (k *Keeper) take(m *Markup) []byte {
	k.r.Own(k.attr, true)
	k.encoded = k.encoded[:0]
	for _, p := range m.Parts {
		k.encoded = p.Append(k.encoded)
	}
	k.Discard(m)
	return k.encoded
}

// Look returns how a part shows a look of a node, such as its fill. If the node turns
// out to have an attribute of that name, the part stands beside that.
func Look(name string, value graph.Value) vocab.Shown {
	return vocab.Shown{Name: name, Value: value.String(), Beside: true}
}

// StoreNode gives v its markup, once all its attributes are read.
func (k *Keeper) StoreNode(v graph.Node, m *Markup) {
	if len(m.Parts) == 0 {
		return
	}
	for _, p := range m.Parts {
		for i := range p.Shows {
			k.settle(v, &p.Shows[i])
		}
	}
	k.r.StoreOnce(k.r.Column([]byte(k.attr)), v, scan.Datum{Text: k.take(m)})
}

// settle decides whether a look is the value of its attribute or stands beside it.
func (k *Keeper) settle(v graph.Node, s *vocab.Shown) {
	if !s.Beside || s.Earlier {
		return
	}
	own := k.r.FindColumn(s.Name).Get(v)
	if own.Kind() == graph.None {
		own = k.Defaults[s.Name]
	}
	if s.Beside = own.Kind() != graph.None; s.Beside {
		s.Value = own.String()
	}
}

// AddToNode adds a part to the markup that v has been given.
func (k *Keeper) AddToNode(v graph.Node, p vocab.Part) {
	if k.Keeps {
		c := k.r.Column([]byte(k.r.Own(k.attr, true)))
		k.settle(v, &p.Shows[0])
		k.r.Store(c, v, scan.Datum{Text: p.Append([]byte(c.Get(v).String()))})
	}
}

// StoreEdge gives an edge its markup, with which it cannot take the fast path.
func (k *Keeper) StoreEdge(attrs *scan.Attrs, m *Markup) {
	if len(m.Parts) > 0 {
		k.r.Feed.Forget()
		k.r.Feed.Set(attrs, k.r.Feed.Key([]byte(k.attr)), scan.AsText, k.take(m))
	}
}

// StoreCluster gives a cluster its markup.
func (k *Keeper) StoreCluster(c *graph.Cluster, m *Markup) {
	if len(m.Parts) > 0 {
		k.r.SetClusterAttr(c, k.attr, graph.StringValue(string(k.take(m))))
	}
}

// FillIn is [Reader.FillIn], and counts the looks that an attribute of another value outranks.
func (k *Keeper) FillIn(looks ...*graph.Column) {
	for _, c := range looks {
		name := AttrName(c)
		own := k.r.FindColumn(name)
		if own.Count() == 0 {
			continue
		}
		for v, look := range c.All() {
			if value := own.Get(v); value.Kind() != graph.None && !Look(name, look).Agrees(value.String()) {
				k.PassOver(formats.LostRepeatedValues, name)
			}
		}
	}
	k.r.FillIn(looks...)
}

// Finish gives the graph its markup, and an own attribute with the count of each extra,
// which the writers of other formats drop and so count.
func (k *Keeper) Finish() {
	if len(k.OfGraph.Parts) > 0 {
		k.r.SetGraphAttr(k.attr, graph.StringValue(string(k.take(&k.OfGraph))))
	}
	for _, e := range k.extras {
		quoted := strconv.Quote(e.name)
		k.r.SetGraphAttr(k.r.Own(string(k.r.Report.Format)+":"+quoted[1:len(quoted)-1], false), graph.IntValue(e.count))
	}
}

// Outdate says that a later value takes the place of the one that m shows of an
// attribute. It reports whether m shows any.
func (m *Markup) Outdate(name string) bool {
	for _, p := range slices.Backward(m.Parts) {
		for i, s := range p.Shows {
			if s.Name == name && !s.Earlier {
				p.Shows[i].Earlier = true
				return true
			}
		}
	}
	return false
}

// StandBeside marks the value that the last part shows as a [Look], which an attribute
// of the same name overrides.
func (m *Markup) StandBeside() {
	if len(m.Parts) > 0 && len(m.Parts[len(m.Parts)-1].Shows) > 0 {
		m.Parts[len(m.Parts)-1].Shows[0].Beside = true
	}
}

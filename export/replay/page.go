package replay

import (
	"bufio"
	"cmp"
	"context"
	"embed"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

//go:embed page
var pageFiles embed.FS

// Write writes the page, with the steps recorded so far. Nodes stand where the
// graph's attributes x and y put them, or in rows and columns if it is a grid or a
// torus. Any other graph is laid out now.
func (r *Recorder) Write(ctx context.Context, w io.Writer, title string) error {
	at, err := r.positions(ctx)
	if err != nil {
		return err
	}
	sketch, err := roles.NewSketch(ctx, r.g)
	if err != nil {
		return err
	}
	// The template escapes the title; only our own files go in raw.
	page, err := template.New("").Funcs(template.FuncMap{
		"css": func(name string) (template.CSS, error) {
			text, err := pageFiles.ReadFile("page/" + name)
			return template.CSS(text), err
		},
		"script": func(name string) (template.JS, error) {
			text, err := pageFiles.ReadFile("page/" + name)
			return template.JS(text), err
		},
	}).ParseFS(pageFiles, "page/*.html")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := page.ExecuteTemplate(out, "top.html", title); err != nil {
		return err
	}
	_, _ = out.WriteString(`<script id="recording" type="application/json">`)
	d := dataWriter{r, &jsonWriter{out: out}}
	d.object(func() {
		d.looks(at, sketch)
		d.process(ctx)
	})
	_, _ = out.WriteString("</script>\n")
	if d.err != nil {
		return d.err
	}
	return cmp.Or(page.ExecuteTemplate(out, "bottom.html", nil), out.Flush())
}

func (r *Recorder) positions(ctx context.Context) (func(graph.Node) layout.Point, error) {
	if r.place.At != nil {
		return r.place.At, nil
	}
	g, err := graph.Load(ctx, r.g)
	if err != nil {
		return nil, err
	}
	points, err := layout.Compute(ctx, g)
	return func(v graph.Node) layout.Point { return points[v] }, err
}

// dataWriter writes all that the page's scripts know.
type dataWriter struct {
	*Recorder
	*jsonWriter
}

// eachNode writes a list of what visit writes for each node.
func (d dataWriter) eachNode(name string, visit func(graph.Node)) {
	d.key(name).list(func() {
		for v := range graph.Node(d.g.Order()) {
			if d.err == nil {
				visit(v)
			}
		}
	})
}

type swatch struct {
	Name string `json:"name"`
	Fill string `json:"fill"`
	Dark bool   `json:"dark"`
}

// looks writes what decides the picture. On the page Y grows downwards.
func (d dataWriter) looks(at func(graph.Node) layout.Point, sketch *roles.Sketch) {
	d.key("radius").value(layout.Radius)
	d.key("palette").list(func() {
		var box paint.Box
		for _, name := range d.palette {
			p := box.Of(name)
			d.value(swatch{name, p.Hex(), p.Dark()})
		}
	})
	d.eachNode("names", func(v graph.Node) { d.value(d.g.Table().Name(v)) })
	d.eachNode("x", func(v graph.Node) { d.integer(int64(math.Round(at(v).X))) })
	d.eachNode("y", func(v graph.Node) { d.integer(-int64(math.Round(at(v).Y))) })
	d.labels("roles", d.roles)
	d.labels("gadgets", d.gadgets)
	d.key("shapes").list(func() { // one for each text of the roles
		for _, role := range d.roles.texts {
			d.value(roles.Shape(role))
		}
	})
	d.key("letters").list(func() { // likewise; null where nodes bear their names instead
		for _, role := range d.roles.texts {
			switch kind, letter := roles.Split(role); {
			case kind != "":
				d.value(letter)
			case role == graph.RoleFixed:
				d.value("")
			default:
				d.value(nil)
			}
		}
	})
	d.key("strokes").list(func() { // for each, the two ends of each edge that is drawn so
		for _, edges := range sketch {
			d.list(func() {
				for _, e := range edges {
					d.integer(int64(e.U))
					d.integer(int64(e.V))
				}
			})
		}
	})
	if l := d.place.Lattice; l != nil && l.Torus {
		d.key("torusPitch").value(layout.LatticePitch) // a longer edge goes round the back
	}
	if caption.Title(d.g.Table()) != "" && len(d.gadgets.texts) > 1 {
		d.key("sheet").value(sheetOf(caption.OfParts(d.g.Table(), at)))
	}
}

func (d dataWriter) labels(name string, l labels) {
	d.key(name).object(func() {
		d.key("texts").list(func() {
			for _, text := range l.texts {
				d.value(text)
			}
		})
		d.eachNode("of", func(v graph.Node) { d.integer(int64(l.of(v))) })
	})
}

// sheet is a [caption.Sheet] in the coordinates of the page.
type sheet struct {
	Size     float64       `json:"size"`
	Corners  [2]pagePoint  `json:"corners"` // top left and bottom right
	Captions []pageCaption `json:"captions"`
}

type pageCaption struct {
	Text    string      `json:"text"`
	At      pagePoint   `json:"at"`
	Left    bool        `json:"left"`
	Bracket []pagePoint `json:"bracket"`
}

type pagePoint [2]int64

func onPage(x, y float64) pagePoint { return pagePoint{int64(math.Round(x)), -int64(math.Round(y))} }

func sheetOf(s *caption.Sheet) sheet {
	page := sheet{s.Size, [2]pagePoint{onPage(s.Box.Min.X, s.Box.Max.Y), onPage(s.Box.Max.X, s.Box.Min.Y)}, []pageCaption{}}
	for _, c := range s.Captions {
		shown := pageCaption{Text: c.Text, At: onPage(c.At.X, c.At.Y), Left: c.Left}
		for _, p := range c.Bracket {
			shown.Bracket = append(shown.Bracket, onPage(p.X, p.Y))
		}
		page.Captions = append(page.Captions, shown)
	}
	return page
}

// process writes the edges, the rule and the run.
func (d dataWriter) process(ctx context.Context) {
	cursor := d.g.Cursor()
	// For each node the number of its runs of neighbours, then for each run the gap
	// before it and its length.
	d.eachNode("adjacency", func(v graph.Node) {
		runs, err := cursor.Runs(v)
		d.err = cmp.Or(err, ctx.Err())
		d.integer(int64(len(runs)))
		var end graph.Node
		for _, run := range runs {
			d.integer(int64(run.Lo - end))
			d.integer(int64(run.Len()))
			end = run.Hi
		}
	})
	d.key("majority").value(d.opts.Majority)
	d.key("randomTies").value(d.opts.RandomTies)
	sought := "rarest"
	if d.opts.Majority {
		sought = "most frequent"
	}
	d.key("rule").value(cmp.Or(d.opts.Rule, "A node switches to the colour that is "+sought+" among its neighbours."))
	d.key("steps").integer(d.lastStep)
	d.key("outcome").value(d.outcome)
	if d.opts.Terms != nil {
		d.terms(ctx)
	}
	d.eachNode("start", func(v graph.Node) { d.integer(int64(d.start[v])) })
	d.key("run").list(func() {
		for x := range d.run.all {
			d.integer(int64(x))
		}
	})
}

// terms writes a list for each node: its least gain, its own term, and those of its
// neighbours unless they are all 1.
func (d dataWriter) terms(ctx context.Context) {
	var decimals int
	d.eachNode("terms", func(v graph.Node) {
		terms, err := d.opts.Terms(v)
		if err == nil && len(terms.Neighbors) != d.g.Degree(v) {
			err = fmt.Errorf("node %d has %d terms for %d neighbours", v, len(terms.Neighbors), d.g.Degree(v))
		}
		d.err, decimals = cmp.Or(err, ctx.Err()), terms.Decimals
		d.list(func() {
			d.integer(terms.LeastGain)
			d.integer(terms.Self)
			if slices.ContainsFunc(terms.Neighbors, func(term int64) bool { return term != 1 }) {
				for _, term := range terms.Neighbors {
					d.integer(term)
				}
			}
		})
	})
	d.key("decimals").value(decimals)
}

package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/export/plot"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

// trend is the cells of a study as curves along the number that varies most. It is
// found from the cells alone, so that merge finds the same as sweep.
type trend struct {
	axis   string // the name of that number
	title  string // the settings that all cells share
	curves []curve
}

// curve is the cells that differ only in the number on the axis.
type curve struct {
	name  string // the settings that set it apart
	xs    []float64
	cells []cellResult
}

// setting is one thing in which cells can differ.
type setting struct {
	name, value string
	label       string // such as "model E"
}

const (
	maxCurves = 12 // that a reader can tell apart

	nodesAxis = "nodes"
	pAxis     = "p"
	shareAxis = "share"
)

// findTrend returns nil if no number varies, or if too much else does.
func findTrend(cells []cellResult) *trend {
	settings := settingsOf(cells)
	names, values := distinctValues(settings)
	t := &trend{axis: chooseAxis(names, values)}
	if t.axis == "" {
		return nil
	}
	xs := values[t.axis].numbers()
	for i, c := range cells {
		var own, shared []string
		at := []float64{slices.Min(xs), slices.Max(xs)} // a model without a p is a level line
		for _, s := range settings[i] {
			switch v := values[s.name]; {
			case s.name == t.axis:
				x, _ := strconv.ParseFloat(s.value, 64)
				at = []float64{x}
			case len(v.seen) > 1 || v.cells < len(cells):
				own = append(own, s.label)
			default:
				shared = append(shared, s.label)
			}
		}
		switch {
		case t.axis == nodesAxis:
			at = []float64{float64(c.Nodes)}
		case len(at) > 1 && t.axis != pAxis:
			return nil
		}
		t.title = strings.Join(shared, ", ")
		if t.add(strings.Join(own, ", "), at, c); len(t.curves) > maxCurves {
			return nil
		}
	}
	return t
}

func (t *trend) add(name string, at []float64, c cellResult) {
	i := slices.IndexFunc(t.curves, func(c curve) bool { return c.name == name })
	if i < 0 {
		i, t.curves = len(t.curves), append(t.curves, curve{name: name})
	}
	for _, x := range at {
		t.curves[i].xs, t.curves[i].cells = append(t.curves[i].xs, x), append(t.curves[i].cells, c)
	}
}

// valueSet is the values that a setting takes.
type valueSet struct {
	seen  map[string]bool
	cells int // that have the setting
}

// numbers returns nil unless all values are numbers.
func (v valueSet) numbers() (xs []float64) {
	for value := range v.seen {
		x, err := strconv.ParseFloat(value, 64)
		if err != nil {
			return nil
		}
		xs = append(xs, x)
	}
	return xs
}

// distinctValues returns the names of the settings, as they first come up, and their values.
func distinctValues(cells [][]setting) (names []string, values map[string]valueSet) {
	values = map[string]valueSet{}
	for _, settings := range cells {
		for _, s := range settings {
			v, known := values[s.name]
			if !known {
				names, v.seen = append(names, s.name), map[string]bool{}
			}
			v.seen[s.value] = true
			v.cells++
			values[s.name] = v
		}
	}
	return names, values
}

// chooseAxis returns the number with the most values. It must have two, or three if
// other numbers vary as well. A seed is no such number, and nor is the name of a file.
func chooseAxis(names []string, values map[string]valueSet) (axis string) {
	most, varying := 1, 0
	for _, name := range names {
		count := len(values[name].numbers())
		if count < 2 || name == "graph" || strings.HasSuffix(name, " seed") {
			continue
		}
		varying++
		if count > most {
			axis, most = name, count
		}
	}
	if varying > 1 && most < 3 {
		return ""
	}
	return axis
}

func settingsOf(cells []cellResult) [][]setting {
	all, kinds := make([][]setting, len(cells)), build.Kinds()
	for i, c := range cells {
		all[i] = graphSettings(c.Graph, kinds)
	}
	nameSizes(cells, all)
	anyLambda := slices.ContainsFunc(cells, func(c cellResult) bool { return strings.Contains(c.Rule, ",lambda=") })
	for i, c := range cells {
		add := func(given bool, name, value string) {
			if given {
				all[i] = append(all[i], setting{name, value, name + " " + value})
			}
		}
		rule, _ := sim.ParseRule(c.Rule) // the zero Rule if the rows name none
		lambda := rule.Lambda
		rule.Lambda = 0
		add(true, "model", string(c.Model))
		add(c.P != 0, pAxis, strconv.FormatFloat(c.P, 'g', -1, 64))
		add(c.Share != "", shareAxis, string(c.Share))
		add(c.Rule != "", "rule", rule.String())
		add(anyLambda, "lambda", strconv.FormatFloat(lambda, 'g', -1, 64))
	}
	return all
}

// graphSettings returns the kind and the parameters of a construction, or the name of a file.
func graphSettings(name string, kinds []build.Kind) []setting {
	parts := strings.Split(name, ":")
	at := slices.IndexFunc(kinds, func(k build.Kind) bool { return strings.EqualFold(k.Name, parts[0]) })
	if at < 0 || len(parts) == 1 {
		return []setting{{"graph", name, name}}
	}
	kind := kinds[at]
	settings := []setting{{"graph", kind.Name, kind.Name}}
	for i, part := range parts[1:] {
		param, value, named := strings.Cut(part, "=")
		if !named && i < len(kind.Params) && kind.Params[i].Positional {
			param, value = kind.Params[i].Name, part
			part = param + "=" + value
		}
		settings = append(settings, setting{kind.Name + " " + strings.ToLower(param), value, part})
	}
	return settings
}

// nameSizes puts the number of nodes in the place of the parameter that varies it.
// If several of one kind of graph do, that is the one with the most values.
func nameSizes(cells []cellResult, graphs [][]setting) {
	names, values := distinctValues(graphs)
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(len(values[b].seen), len(values[a].seen)) })
	isSize := func(s setting) bool { return s.name == nodesAxis }
	for _, name := range names {
		isIt := func(s setting) bool { return s.name == name }
		nodes, varies := map[string]int{}, false // by the other parameters
		for i, settings := range graphs {
			if name == "graph" || !slices.ContainsFunc(settings, isIt) || slices.ContainsFunc(settings, isSize) {
				continue
			}
			var others string
			for _, s := range slices.DeleteFunc(slices.Clone(settings), isIt) {
				others += s.label + ":"
			}
			earlier, ok := nodes[others]
			nodes[others], varies = cells[i].Nodes, varies || ok && earlier != cells[i].Nodes
		}
		for i, settings := range graphs {
			if at := slices.IndexFunc(settings, isIt); varies && at >= 0 && !slices.ContainsFunc(settings, isSize) {
				settings[at] = setting{nodesAxis, strconv.Itoa(cells[i].Nodes), counted(cells[i].Nodes, "node")}
			}
		}
	}
}

// panel returns the curves of one quantity.
func (t *trend) panel(quantity string, of func(cellResult) (mean, standardError float64)) plot.Panel {
	panel := plot.Panel{Quantity: quantity}
	for _, c := range t.curves {
		drawn := plot.Curve{Name: c.name}
		for i, cell := range c.cells {
			mean, standardError := of(cell)
			drawn.Means = append(drawn.Means, plot.Mean{Point: plot.Point{X: c.xs[i], Y: mean}, Error: standardError, Stopped: cell.Limited > 0})
		}
		panel.Curves = append(panel.Curves, drawn)
	}
	return panel
}

func (t *trend) steps() plot.Panel {
	panel := t.panel("steps", func(c cellResult) (float64, float64) { return c.Mean, c.Error })
	panel.PowerLaw = true
	for i, c := range t.curves {
		if at := slices.IndexFunc(c.cells, cellResult.isBound); at >= 0 {
			panel.Curves[i].Name = strings.TrimPrefix(c.name+", "+string(c.cells[at].Bound)+" bound", ", ")
		}
	}
	return panel
}

// exponents fits the curves of steps against nodes, but none with stopped runs.
func (t *trend) exponents() (list []fitted) {
	for _, c := range t.steps().Curves {
		if exponent := c.Exponent(); t.axis == nodesAxis && exponent != 0 {
			list = append(list, fitted{cmp.Or(c.Name, t.title), exponent})
		}
	}
	return list
}

// plot shows the columns of measures, or without any the steps.
func (t *trend) plot() plot.Trend {
	p := plot.Trend{Title: t.title, Parameter: t.axis, BySize: t.axis == nodesAxis}
	if t.axis == shareAxis {
		p.Parameter = "share of white nodes at the start"
	}
	for _, e := range t.curves[0].cells[0].estimates {
		if e.Name != sweep.AbsMagnetization && e.Name != sweep.Consensus {
			p.Panels = append(p.Panels, t.panel(e.Name, func(c cellResult) (float64, float64) { return c.Measures[e.Name].Mean, c.Measures[e.Name].Error }))
		}
	}
	if p.Panels == nil {
		p.Panels = []plot.Panel{t.steps()}
	}
	return p
}

package plot_test

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export/plot"
)

// name has what SVG or PDF could take for markup, and letters that the font lacks.
const name = `<a&b> (é) \ 日本`

func history(steps int64) *plot.History {
	var h plot.History
	for step := range steps {
		h.Add(step, 2*steps-step, step%50)
	}
	return &h
}

var plots = map[string]struct {
	write func(path string) error
	texts []string
}{
	"growth": {
		func(path string) error {
			ours := []plot.Series{{Name: name, Points: []plot.Point{{X: 1e5, Y: 2e6}, {X: 105, Y: 112}}}, {Name: "empty"}}
			return plot.Growth(path, ours, plot.Series{Name: "paper", Points: []plot.Point{{X: 99, Y: 112}}})
		},
		[]string{name, "paper", "slope 1.5", "slope 2", "1,000,000"},
	},
	"growth of one point": {
		func(path string) error {
			return plot.Growth(path, nil, plot.Series{Name: name, Points: []plot.Point{{X: 1, Y: 1}}})
		},
		[]string{name, "nodes", "steps"},
	},
	"trend by size": {
		func(path string) error {
			means := []plot.Mean{{Point: plot.Point{X: 100, Y: 1000}, Error: 2000}, {Point: plot.Point{X: 4, Y: 8}}}
			curves := []plot.Curve{{Name: "E", Means: means}, {Name: "G", Means: append(means, plot.Mean{Point: plot.Point{X: 200, Y: 9}, Stopped: true})}}
			return plot.Trend{Title: name, Parameter: "nodes", BySize: true, Panels: []plot.Panel{{Quantity: "steps", PowerLaw: true, Curves: curves}}}.WriteFile(path)
		},
		[]string{name, "E (exponent 1.50)", "G", "some runs were stopped", "1,000"},
	},
	"trend of a flat measure": {
		func(path string) error {
			flat := []plot.Curve{{Means: []plot.Mean{{Point: plot.Point{X: 0.5}}, {Point: plot.Point{X: 0.52}}}}}
			return plot.Trend{Parameter: "share", Panels: []plot.Panel{{Quantity: "cut", Curves: flat}, {Quantity: name, Curves: flat}}}.WriteFile(path)
		},
		[]string{name, "cut", "share", "0.505"},
	},
	"history of a cut": {
		func(path string) error {
			var h plot.History
			h.AddCut(0, -0.25, 1)
			h.AddCut(1, 0.5, 0)
			return h.WriteFile(path, "")
		},
		[]string{"weight of the cut", "-0.2"},
	},
	"history": {
		func(path string) error { return history(100_000).WriteFile(path, name) },
		[]string{name, "conflicts", "switchable nodes", "mean and range of 128 steps", "80,000"},
	},
	"history of a stable start": {
		func(path string) error { return history(1).WriteFile(path, name) },
		[]string{name, "step"},
	},
	"distributions": {
		func(path string) error {
			return plot.Distribution(path, []plot.Sample{{Name: name, Values: []float64{3, 4, 4, 9}}, {Name: "none"}, {Name: "far", Values: []float64{1e6}}})
		},
		[]string{name, "far", "1,000"},
	},
	"distribution of zeros": {
		func(path string) error {
			return plot.Distribution(path, []plot.Sample{{Name: "z", Values: []float64{0, 0}}})
		},
		[]string{"z: 2 runs, with median and quartiles"},
	},
}

func written(t *testing.T, write func(string) error, name string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := write(path); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestEveryPlotInEveryFileType(t *testing.T) {
	for kind, p := range plots {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			svg := written(t, p.write, "p.svg")
			var parsed struct {
				Texts  []string `xml:"g>text"`
				Turned []string `xml:"g>g>text"`
			}
			if err := xml.Unmarshal(svg, &parsed); err != nil {
				t.Fatal(err)
			}
			for _, text := range p.texts {
				if !slices.Contains(parsed.Texts, text) && !slices.Contains(parsed.Turned, text) {
					t.Errorf("the SVG lacks %q among %q", text, parsed.Texts)
				}
			}
			if bytes.Contains(svg, []byte("NaN")) || !bytes.Equal(svg, written(t, p.write, "p.svg")) {
				t.Error("the SVG has a NaN, or differs the second time")
			}

			if picture, err := png.Decode(bytes.NewReader(written(t, p.write, "p.PNG"))); err != nil || picture.Bounds().Dx() != 1200 {
				t.Errorf("the PNG is not 1,200 pixels wide: %v", err)
			}
			if pdf := written(t, p.write, "p.pdf"); !bytes.HasPrefix(pdf, []byte("%PDF")) || !bytes.Contains(pdf, []byte("%%EOF")) {
				t.Error("the PDF is not whole")
			}
		})
	}
}

func TestRefusalsLeaveNoFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "p.svg")
	point := func(x, y float64) plot.Series { return plot.Series{Points: []plot.Point{{X: x, Y: y}}} }
	for _, test := range []struct {
		err  error
		want string
	}{
		{plot.Check("p.jpg"), ".svg, .png or .pdf"},
		{plot.Growth(filepath.Join(dir, "p"), nil, point(1, 1)), ".svg, .png or .pdf"},
		{plot.Growth(filepath.Join(dir, "no", "p.svg"), nil, point(1, 1)), "cannot write"},
		{plot.Growth(path, nil, plot.Series{}), "no points"},
		{plot.Growth(path, nil, point(5, 0)), "logarithmic"},
		{plot.Growth(path, nil, point(math.NaN(), 1)), "logarithmic"},
		{history(0).WriteFile(path, ""), "no steps"},
		{plot.Distribution(path, []plot.Sample{{}}), "no runs"},
		{plot.Distribution(path, []plot.Sample{{Values: []float64{math.Inf(1)}}}), "no count"},
		{plot.Distribution(path, slices.Repeat([]plot.Sample{{Values: []float64{1}}}, 301)), "the most is 300"},
	} {
		if test.err == nil || !strings.Contains(test.err.Error(), test.want) {
			t.Errorf("got the error %v, want %s", test.err, test.want)
		}
	}
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("there are the files %v", files)
	}
}

func TestCountsStandForRepeatedValues(t *testing.T) {
	draw := func(s plot.Sample) (string, error) {
		path := filepath.Join(t.TempDir(), "runs.svg")
		err := plot.Distribution(path, []plot.Sample{s})
		svg, _ := os.ReadFile(path)
		return string(svg), err
	}
	repeated, _ := draw(plot.Sample{Values: []float64{9, 2, 9, 9, 40, 2, 9, 9}})
	if counted, err := draw(plot.Sample{Values: []float64{40, 2, 9}, Counts: []float64{1, 2, 5}}); err != nil || counted != repeated {
		t.Errorf("the plots differ, and the error is %v", err)
	}
	if _, err := draw(plot.Sample{Values: []float64{1, 2}, Counts: []float64{1}}); err == nil {
		t.Error("too few counts gave no error")
	}
}

package build_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

func TestSpecsGiveWhatTheFunctionsGive(t *testing.T) {
	ctx, none := t.Context(), build.Options{}
	q, sets, err := build.PlanRecursive(3000, 2)
	for spec, want := range map[string]graph.Graph{
		"sqrt:4":                        must(build.Sqrt(4, none)),
		"Sqrt:R=4:low-degree=false":     must(build.Sqrt(4, none)),
		"sqrt:low-degree:4:colors=3":    must(build.Sqrt(4, build.Options{Colors: 3, LowDegree: true})),
		"adversarial:5:fixed=paper":     must(build.Adversarial(5, build.Options{Fixed: build.FixedPaper})),
		"recursive:q=2:sets=2,3":        must(build.Recursive(2, []int{2, 3}, none)),
		"recursive:levels=2:nodes=3e3":  must(build.Recursive(q, must(sets, err), none)),
		"gadget:AND":                    must(build.Gadget("and", none)),
		"grid:3:4":                      must(build.Grid(3, 4)),
		"grid:columns=4:3":              must(build.Grid(3, 4)),
		"tree:9":                        must(build.Tree(9, 2)),
		"gnp:100:0.1:seed=7":            must(build.GNP(ctx, 100, 0.1, build.Options{Seed: 7})),
		"regular:d=3:n=10":              must(build.Regular(ctx, 10, 3, none)),
		"preferential:20:2:seed=123456": must(build.Preferential(ctx, 20, 2, build.Options{Seed: 123456})),
	} {
		if err := graphtest.Same(parse(t, spec), want); err != nil {
			t.Errorf("%s: %v", spec, err)
		}
	}
}

func TestSpecTakesPrecedenceOverOptions(t *testing.T) {
	for spec, want := range map[string]string{"gnp:50:0.2": "gnp:50:0.2:seed=5", "gnp:50:0.2:seed=0": "gnp:50:0.2"} {
		if err := graphtest.Same(must(build.Parse(t.Context(), spec, build.Options{Seed: 5})), parse(t, want)); err != nil {
			t.Errorf("%s: %v", spec, err)
		}
	}
}

func TestErrorsStateTheRule(t *testing.T) {
	for spec, rule := range map[string]string{
		"":                              "must be one of sqrt, recursive,",
		"cube:3":                        `geometric, not "cube"`,
		"sqrt":                          "sqrt needs a value for r, as in sqrt:30",
		"sqrt:":                         `r must be a whole number, not ""`,
		"sqrt:3":                        "r must be even and at least 2, not 3",
		"sqrt:0":                        "r must be even and at least 2, not 0",
		"sqrt:-2":                       "r must be even and at least 2, not -2",
		"sqrt:2.5":                      "r must be a whole number",
		"sqrt:NaN":                      "r must be a whole number",
		"sqrt:99999999999999999999":     "r is out of range",
		"sqrt:1e999":                    "r is out of range",
		"sqrt:2..8":                     "r must be one number here",
		"sqrt:4:6":                      `no use for "6": its parameters are r, colors, fixed, low-degree`,
		"sqrt:4:seed=1":                 `no use for "seed=1"`,
		"sqrt:4:r=6":                    "r must be given only once",
		"sqrt:4:colors":                 "needs a value after colors=",
		"sqrt:4:low-degree=":            "needs a value after low-degree=",
		"sqrt:4:colors=0":               "colors must be from 2 to 65535, not 0",
		"sqrt:4:colors=65536":           "colors must be from 2 to 65535",
		"sqrt:4:fixed=glue":             "fixed must be pool or paper",
		"sqrt:4:low-degree=perhaps":     "low-degree must be true or false",
		"adversarial:0":                 "m must be at least 1",
		"recursive:q=3":                 "either q and sets, or nodes",
		"recursive:nodes=999:q=3":       "either q and sets, or nodes",
		"recursive:q=3:sets=2:levels=1": "either q and sets, or nodes",
		"recursive:q=0:sets=2":          "q must be at least 1",
		"recursive:q=3:sets=3":          "level 1 must be even and at least 2, not 3",
		"recursive:q=3:sets=2,2,1":      "level 2 must be odd, as it has a level above it, not 2",
		"recursive:q=3:sets=2,0":        "level 2 must be at least 1",
		"recursive:q=3:sets=2,,1":       "sets must be whole numbers with commas between",
		"recursive:nodes=146":           "nodes must be from 147 to",
		"recursive:nodes=200:levels=3":  "for 3 levels, not 200",
		"recursive:nodes=1e6:levels=9":  "levels must be from 1 to 8",
		"gadget:or":                     "must be one of relay, relay-chain,",
		"path:0":                        "n must be from 1 to",
		"cycle:2":                       "n must be from 3 to",
		"complete:-1":                   "n must be from 1 to",
		"regular:3":                     "regular needs a value for d",
		"torus:3:2":                     "columns must be from 3 to",
		"tree:5:0":                      "arity must be from 1 to",
		"gnp:5:1.5":                     "p must be from 0 to 1",
		"gnp:5:NaN":                     "p must be from 0 to 1",
		"gnp:5:0,5":                     "p must be a number such as 0.01",
		"gnp:5:0.5:seed=-1":             "seed must be a whole number from 0",
		"regular:5:3":                   "n or d must be even",
		"regular:4:4":                   "d must be from 0 to n-1 = 3",
		"preferential:4:4":              "m must be from 1 to n-1 = 3",
	} {
		g, err := build.Parse(t.Context(), spec, build.Options{})
		wantRule(t, spec, err, rule)
		if g != nil {
			t.Errorf("%s: a graph came with the error", spec)
		}
	}
	for _, spec := range []string{"adversarial:3", "recursive:nodes=500", "recursive:q=1:sets=2", "gadget:and"} {
		_, err := build.Parse(t.Context(), spec, build.Options{LowDegree: true})
		wantRule(t, spec, err, "low-degree applies to sqrt only")
	}
}

func TestIsSpec(t *testing.T) {
	for s, want := range map[string]bool{
		"sqrt:30": true, "sqrt:": true, "GRID:x": true, "sqrt:2..8": true,
		"": false, "sqrt": false, "path": false, "./sqrt:30": false, `C:\grid.dot`: false, "tree.gml": false, "run:1.dot": false,
	} {
		if build.IsSpec(s) != want {
			t.Errorf("IsSpec(%q) = %v", s, !want)
		}
	}
}

func TestExpand(t *testing.T) {
	for spec, want := range map[string]string{
		"sqrt:30":                           "sqrt:30",
		"sqrt:100000":                       "sqrt:100000",
		"sqrt:0..7:low-degree":              "sqrt:2:low-degree sqrt:4:low-degree sqrt:6:low-degree",
		"path:1e3..3500..1e3":               "path:1000 path:2000 path:3000",
		"regular:4..5:d=2..4":               "regular:4:d=2 regular:4:d=3 regular:5:d=2 regular:5:d=4",
		"gnp:9:0.5:seed=0..1":               "gnp:9:0.5:seed=0 gnp:9:0.5:seed=1",
		"recursive:nodes=145..148":          "recursive:nodes=147 recursive:nodes=148",
		"recursive:q=1..2:sets=2,1":         "recursive:q=1:sets=2,1 recursive:q=2:sets=2,1",
		"gadget:and:colors=1..3:fixed=Pool": "gadget:and:colors=2:fixed=Pool gadget:and:colors=3:fixed=Pool",
	} {
		if got, err := build.Expand(spec); strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, %v; want %s", spec, got, err, want)
		}
	}
	for spec, rule := range map[string]string{
		"sqrt:3":              "r must be even",
		"sqrt:3..9..2":        "r must be even and at least 2, not 3",
		"sqrt:8..2":           "r: a range must be",
		"sqrt:2..":            "r: a range must be",
		"sqrt:2...8":          "r: a range must be",
		"sqrt:2..8..0":        "r: a range must be",
		"sqrt:2..8..2..2":     "r: a range must be",
		"sqrt:2..8:size=1":    "no use for",
		"gnp:9:0.1..0.2":      "p: a range must be",
		"path:1..2e9":         "at most 100000",
		"grid:1..1000:1..101": "at most 100000",
	} {
		_, err := build.Expand(spec)
		wantRule(t, spec, err, rule)
	}
}

func TestKindsDescribeThemselvesAndAreDocumented(t *testing.T) {
	manual := string(must(os.ReadFile("../docs/constructions.md")))
	for _, k := range build.Kinds() {
		annotated := parse(t, k.Example).Table().Column(graph.AttrRole).Count() > 0
		if annotated == k.Standard || !strings.HasPrefix(k.Example, k.Name+":") || !strings.Contains(manual, "`"+k.Example+"`") {
			t.Errorf("%s: the example %s is of another kind, or not in the manual", k.Name, k.Example)
		}
		for i, p := range k.Params {
			if p.Usage == "" || p.Type == "" || p.Positional && i > 0 && !k.Params[i-1].Positional {
				t.Errorf("%s: parameter %d is %+v", k.Name, i, p)
			}
			if !strings.Contains(manual, "`"+p.Name+"`") {
				t.Errorf("%s: %s is not in the manual", k.Name, p.Name)
			}
		}
	}
	for _, name := range build.GadgetNames() {
		if !strings.Contains(manual, "`"+name+"`") {
			t.Errorf("the gadget %s is not in the manual", name)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, k := range build.Kinds() {
		f.Add(k.Example)
	}
	f.Add("sqrt:2:colors=3:low-degree:fixed=paper")
	f.Add("recursive:nodes=900:levels=2")
	f.Add("recursive:q=1:sets=2,1,2")
	f.Fuzz(func(t *testing.T, spec string) {
		g, err := build.Parse(t.Context(), spec, build.Options{Memory: formats.MiB})
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Errorf("the error has several lines: %v", err)
			}
			return
		}
		if specs, err := build.Expand(spec); len(specs) != 1 || !build.IsSpec(spec) {
			t.Errorf("a valid spec expands to %v, %v", specs, err)
		}
		if int64(g.Order())+g.Size() < 20_000 {
			if err := graphtest.Check(g); err != nil {
				t.Error(err)
			}
		}
	})
}

// countdown is a context that ends after so many looks at it.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	*c.left--
	if *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestParseEndsWhereverItsContextDoes(t *testing.T) {
	for _, spec := range []string{"sqrt:4", "recursive:q=2:sets=2,1", "adversarial:5", "geometric:99:0.2", "grid:30:weights=sign"} {
		looks := 0
		for ; ; looks += 1 + looks/8 {
			g, err := build.Parse(countdown{t.Context(), new(looks)}, spec, build.Options{})
			if err == nil {
				if err := graphtest.Same(g, parse(t, spec)); err != nil || looks < 2 {
					t.Errorf("%s after %d looks: %v", spec, looks, err)
				}
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s after %d looks: %v", spec, looks, err)
			}
		}
	}
}

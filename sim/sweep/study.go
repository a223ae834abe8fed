// Package sweep runs a study: many simulations of several graphs and models, on
// all cores or in shards on many machines.
//
// The runs of a study are numbered from 1, and a run's seed follows from its
// number. The rows are therefore the same however the work is divided.
package sweep

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
)

// Study describes the runs: for each graph, for each rule, for each share, for each
// model and in model G for each p, Runs of them.
type Study struct {
	Graphs []Subject
	Rules  []sim.Rule // the zero Rule if empty
	Models []sim.Model
	P      []float64 // sim.DefaultP if empty
	Runs   int
	Seed   uint64
	// Paired gives the i-th run on a graph the same seed, and so the same starting
	// colours, under every rule, model and p. It does so for every share too.
	Paired bool

	// Shares, unless it is empty, takes the place of Init: the runs start with
	// [sim.InitShare] and each of these shares of white nodes.
	Shares []float64
	// Measures are added to the rows. With [Shares], all graphs must have one palette.
	Measures []Measure

	Init     sim.Init
	Colors   int
	Tie      sim.Tie
	MaxSteps int64

	// These tighten the results of models A to D, and exclude each other.
	Exact     bool // whether to find the optimum, by [sim.Exact]
	MaxStates int  // the limit of that search; 0 for sim.DefaultMaxStates
	Tries     int  // the randomized runs of [sim.BestOf]; 0 for the greedy run alone
}

// Subject is a graph of a study.
type Subject struct {
	Name string // as it stands in the rows
	// Digest tells apart graphs of the same name, such as versions of a file, so
	// that [Merge] can refuse to mix them. It may be empty.
	Digest string
	// Weight, unless it is empty, is the [sim.Rule.Weight] of this graph under the
	// rules that name none.
	Weight string
	// Open is called at most once. All runs share the graph, and release, unless
	// it is nil, is called after the last.
	Open func(context.Context) (g graph.Graph, release func(), err error)
	// Memory, unless it is nil, is called after Open. It returns what all runs that
	// are under way at one time may allocate together.
	Memory func() formats.Bytes
}

// Of returns the Subject for a graph that is at hand.
func Of(name string, g graph.Graph) Subject {
	return Subject{Name: name, Open: func(context.Context) (graph.Graph, func(), error) { return g, nil, nil }}
}

// setting is a model with its p, which is 0 outside model G.
type setting struct {
	model sim.Model
	p     float64
}

func (s *Study) settings() (list []setting) {
	for _, model := range s.Models {
		switch {
		case model != sim.ConcurrentRandom:
			list = append(list, setting{cmp.Or(model, sim.Benevolent), 0})
		case len(s.P) == 0:
			list = append(list, setting{model, sim.DefaultP})
		default:
			for _, p := range s.P {
				list = append(list, setting{model, p})
			}
		}
	}
	return list
}

func (s *Study) rules() []sim.Rule {
	if len(s.Rules) == 0 {
		return []sim.Rule{{}}
	}
	return s.Rules
}

// namesRules reports whether the rows have a column for the rule.
func (s *Study) namesRules() bool {
	return !slices.Equal(s.rules(), []sim.Rule{{}}) || slices.ContainsFunc(s.Graphs, func(g Subject) bool { return g.Weight != "" })
}

// shares returns the values of [Row.Share].
func (s *Study) shares() []json.Number {
	list := make([]json.Number, max(len(s.Shares), 1))
	for i, share := range s.Shares {
		list[i] = json.Number(decimal(share))
	}
	return list
}

// start returns how the run of a row starts.
func (s *Study) start(row *Row) (opts sim.StartOptions, err error) {
	opts = sim.StartOptions{Init: s.Init, Colors: s.Colors, Seed: row.Seed}
	if row.Share != "" {
		opts.Init = sim.InitShare
		opts.Share, err = row.Share.Float64()
	}
	return opts, err
}

// cells returns the number of combinations of a graph, a rule, a share, a model and a p.
func (s *Study) cells() int {
	count := 1.0 // which cannot overflow
	for _, n := range []int{len(s.Graphs), len(s.rules()), max(len(s.Shares), 1), len(s.settings())} {
		count *= float64(n)
	}
	return int(min(count, math.MaxInt32))
}

// Total returns the number of runs.
func (s *Study) Total() int { return s.cells() * s.Runs }

func (s *Study) check() error {
	for _, p := range s.P {
		if !(p > 0 && p <= 1) {
			return fmt.Errorf("p must be above 0 and at most 1, not %v", p)
		}
	}
	if i := slices.IndexFunc(s.Shares, func(share float64) bool { return !(share >= 0 && share <= 1) }); i >= 0 {
		return fmt.Errorf("a share must be from 0 to 1, not %v", s.Shares[i])
	}
	if s.Init == sim.InitShare && len(s.Shares) == 0 {
		return errors.New("a study that starts from a share of white nodes needs Shares")
	}
	for _, m := range s.Measures {
		if !slices.Contains(allMeasures, m) {
			return fmt.Errorf("unknown measure %q", m)
		}
	}
	for _, rule := range s.rules() {
		for _, model := range s.Models {
			if err := rule.Check(model); err != nil {
				return err
			}
		}
	}
	if s.Tries < 0 || s.Tries > 0 && s.Exact {
		return errors.New("a study takes either the exact search or a positive number of tries")
	}
	if cells := s.cells(); cells == 0 || cells == math.MaxInt32 || s.Runs < 1 || s.Runs > math.MaxInt32/cells {
		return errors.New("a study needs a graph, a model, and from 1 to 2,147,483,647 runs in all")
	}
	return nil
}

// id is a fingerprint of all that decides the rows. Stored shards must still merge
// with new ones, so a setting that is left at its default adds nothing to it.
func (s *Study) id() string {
	h := sha256.New()
	for _, g := range s.Graphs {
		fmt.Fprintf(h, "%q %q\n", g.Name, g.Digest)
		if g.Weight != "" {
			fmt.Fprintf(h, "weight %q\n", g.Weight)
		}
	}
	fmt.Fprintln(h, s.settings(), s.Runs, s.Seed, s.Init, s.Colors, cmp.Or(s.Tie, sim.TieLowest), s.MaxSteps)
	if s.namesRules() {
		fmt.Fprintln(h, "rules", s.Rules)
	}
	if len(s.Shares)+len(s.Measures) > 0 {
		fmt.Fprintln(h, "shares", s.Shares, "measures", s.measures())
	}
	if s.Paired {
		fmt.Fprintln(h, "paired")
	}
	if s.Exact || s.Tries > 0 {
		fmt.Fprintln(h, "exact", s.Exact, "tries", s.Tries)
	}
	return fmt.Sprintf("s%x", h.Sum(nil)[:5]) // the letter keeps spreadsheets from seeing a number
}

// seed returns the seed of a run on the graph of the given index. Its 48 bits
// survive spreadsheets and JSON.
func (s *Study) seed(run, subject int) uint64 {
	if s.Paired { // the number that the run would have in a study of one rule and model
		run = subject*s.Runs + (run-1)%s.Runs + 1
	}
	return dice.New(s.Seed, dice.Runs).At(uint64(run)) >> 16
}

// Shard is part Index of Count parts of a study, counted from 1. It holds the
// runs Index, Index+Count and so on, so that all shards have a like share of the
// large graphs. The zero Shard is the whole study.
type Shard struct{ Index, Count int }

// ParseShard reads a shard in the form "3/10".
func ParseShard(text string) (Shard, error) {
	i, n, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(i)
	count, errCount := strconv.Atoi(n)
	if s := (Shard{index, count}); errIndex == nil && errCount == nil && s.valid() {
		return s, nil
	}
	return Shard{}, fmt.Errorf("%q is not a shard i/n with i from 1 to n, such as 3/10", text)
}

func (s Shard) valid() bool { return 1 <= s.Index && s.Index <= s.Count && s.Count <= math.MaxInt32 }

// Runs returns how many of a study's total runs fall to the shard.
func (s Shard) Runs(total int) int {
	if s == (Shard{}) {
		return total
	}
	return (total - s.Index + s.Count) / s.Count
}

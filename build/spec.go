package build

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Parse makes the graph that a spec describes: the name of one of the [Kinds] and
// its parameters, with colons between, as in "sqrt:8:colors=3:low-degree" or
// "gnp:1000:0.01:seed=7". What the spec says takes precedence over opts.
//
// The graph is a [*Construction] unless its kind is a standard one or exponential.
func Parse(ctx context.Context, spec string, opts Options) (graph.Graph, error) {
	s, err := split(spec)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s.make(ctx, opts)
}

// IsSpec reports whether s starts with the name of a kind and a colon, and so is
// meant as a spec and not as the name of a file. The rest may still be wrong.
func IsSpec(s string) bool {
	name, _, ok := strings.Cut(s, ":")
	return ok && findKind(name) != nil
}

// HasWeights reports whether s is the spec of a graph that comes with [graph.Weights].
// Their attribute is [graph.AttrWeight].
func HasWeights(s string) bool {
	parsed, err := split(s)
	return err == nil && IsSpec(s) && (parsed.kind.weighted || parsed.has("weights"))
}

var registry = sync.OnceValue(Kinds)

func findKind(name string) *Kind {
	for i, k := range registry() {
		if strings.EqualFold(k.Name, name) {
			return &registry()[i]
		}
	}
	return nil
}

// A spec is a kind and its arguments, whose values are still text.
type spec struct {
	kind *Kind
	args []arg
}

type arg struct {
	*Param
	prefix, value string // together, the text as it was typed
}

// split finds the parameter that each part of a spec belongs to.
func split(text string) (spec, error) {
	parts := strings.Split(text, ":")
	s := spec{kind: findKind(parts[0])}
	if s.kind == nil {
		return s, paramErrorf("the kind of graph must be one of %s, not %q",
			joinNames(registry(), func(k Kind) string { return k.Name }), parts[0])
	}
	for _, part := range parts[1:] {
		a, err := s.assign(part)
		if err != nil {
			return s, err
		}
		s.args = append(s.args, a)
	}
	for _, p := range s.kind.Params {
		if !p.Optional && !s.has(p.Name) {
			return s, paramErrorf("%s needs a value for %s, as in %s", s.kind.Name, p.Name, s.kind.Example)
		}
	}
	return s, nil
}

func (s spec) has(name string) bool {
	return slices.ContainsFunc(s.args, func(a arg) bool { return a.Name == name })
}

func (s spec) assign(part string) (arg, error) {
	k := s.kind
	name, value, named := strings.Cut(part, "=")
	for i, p := range k.Params {
		switch {
		case !strings.EqualFold(p.Name, name):
		case s.has(p.Name):
			return arg{}, paramErrorf("%s must be given only once", p.Name)
		case value == "" && (named || p.Type != FlagParam):
			return arg{}, paramErrorf("%s needs a value after %s=", k.Name, p.Name)
		default:
			return arg{&k.Params[i], strings.TrimSuffix(part, value), value}, nil
		}
	}
	for i, p := range k.Params {
		if !named && p.Positional && !s.has(p.Name) {
			return arg{&k.Params[i], "", part}, nil
		}
	}
	return arg{}, paramErrorf("%s has no use for %q: its parameters are %s, as in %s",
		k.Name, part, joinNames(k.Params, func(p Param) string { return p.Name }), k.Example)
}

func (s spec) make(ctx context.Context, opts Options) (graph.Graph, error) {
	opts.ctx = ctx
	v := values{Options: opts}
	for _, a := range s.args {
		if err := a.set(&v, a.value); err != nil {
			return nil, err
		}
		v.given = append(v.given, a.Name)
	}
	return s.kind.make(ctx, &v)
}

func (s spec) String() string {
	text := s.kind.Name
	for _, a := range s.args {
		text += ":" + a.prefix + a.value
	}
	return text
}

func joinNames[T any](items []T, name func(T) string) string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return strings.Join(names, ", ")
}

// parseInt also reads 1e6, as people write large sizes.
func parseInt(name, text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err == nil {
		return n, nil
	}
	f, err := strconv.ParseFloat(text, 64)
	switch {
	case strings.Contains(text, ".."):
		return 0, paramErrorf("%s must be one number here, not the range %q", name, text)
	case errors.Is(err, strconv.ErrSyntax) || f != math.Trunc(f):
		return 0, paramErrorf("%s must be a whole number, not %q", name, text)
	case math.Abs(f) > min(1<<53, math.MaxInt):
		return 0, paramErrorf("%s is out of range: %s", name, text)
	}
	return int(f), nil
}

func parseInts(name, text string) ([]int, error) {
	var list []int
	for item := range strings.SplitSeq(text, ",") {
		n, err := strconv.Atoi(strings.TrimSpace(item))
		if err != nil {
			return nil, paramErrorf("%s must be whole numbers with commas between, as in 8,5, not %q", name, text)
		}
		list = append(list, n)
	}
	return list, nil
}

// parseColors refuses the 0 that stands for the default in [Options].
func parseColors(name, text string) (int, error) {
	n, err := parseInt(name, text)
	if err != nil {
		return 0, err
	}
	return n, checkColors(n)
}

func parseSeed(name, text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, paramErrorf("%s must be a whole number from 0 to %d, not %q", name, uint64(math.MaxUint64), text)
	}
	return seed, nil
}

func parseFloat(name, text string) (float64, error) {
	f, err := strconv.ParseFloat(text, 64)
	if strings.Contains(text, "..") {
		return 0, paramErrorf("%s must be one number here, not the range %q", name, text)
	}
	if err != nil {
		return 0, paramErrorf("%s must be a number such as 0.01, not %q", name, text)
	}
	return f, nil
}

func parseFlag(name, text string) (bool, error) {
	on, err := strconv.ParseBool(text)
	if err != nil && text != "" {
		return false, paramErrorf("%s must be true or false, not %q", name, text)
	}
	return on || text == "", nil
}

func parseWord(_, text string) (string, error) { return strings.ToLower(text), nil }

func parseDistribution(_, text string) (Distribution, error) {
	d := Distribution(strings.ToLower(text))
	return d, d.check()
}

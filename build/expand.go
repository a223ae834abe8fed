package build

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

const maxExpansion = 100_000

// Expand returns the specs that a spec with lists and ranges stands for. Any value
// may be a list with commas, unless its parameter is a [ListParam] itself, and any
// number in it a [Range]. Several of them give every combination, the last changing
// fastest.
//
// Combinations that break a rule are left out, so that "sqrt:2..7" gives sqrt:2,
// sqrt:4 and sqrt:6. If nothing remains of a range or of an item of a list, Expand
// returns its first error. Whether a graph fits in memory is left to [Parse].
func Expand(spec string) ([]string, error) {
	s, err := split(spec)
	if err != nil {
		return nil, err
	}
	var items []*item
	choices, total := make([][]choice, len(s.args)), 1
	for i, a := range s.args {
		for _, text := range a.items() {
			values, err := a.values(text)
			if err != nil {
				return nil, err
			}
			items = append(items, new(item))
			for _, value := range values {
				choices[i] = append(choices[i], choice{value, items[len(items)-1]})
			}
			if len(choices[i]) > maxExpansion/total {
				return nil, paramErrorf("the ranges of a spec must stand for at most %d graphs; a larger step takes fewer", maxExpansion)
			}
		}
		total *= len(choices[i])
	}
	var specs []string
	chosen := make([]*item, len(s.args))
	for n := range total {
		for i, options := range slices.Backward(choices) {
			c := options[n%len(options)]
			s.args[i].value, chosen[i], n = c.value, c.item, n/len(options)
		}
		err := s.check()
		if err == nil {
			specs = append(specs, s.String())
		}
		for _, it := range chosen {
			it.used, it.broken = it.used || err == nil, cmp.Or(it.broken, err)
		}
	}
	if i := slices.IndexFunc(items, func(it *item) bool { return !it.used }); i >= 0 {
		return nil, items[i].broken
	}
	if len(items) == 0 { // there is nothing to expand
		return specs, s.check()
	}
	return specs, nil
}

// An item is what stands between the commas of a list: one value, or a range.
type item struct {
	used   bool  // whether any of its values is in a valid spec
	broken error // of the first spec that is not valid
}

// A choice is one of the values of an item.
type choice struct {
	value string
	*item
}

// check returns the rule that the spec breaks, if any. Every kind checks its rules
// before its size, so a budget of one byte gets the verdict without the work.
func (s spec) check() error {
	_, err := s.make(context.Background(), Options{Memory: 1})
	if _, ok := errors.AsType[*ParamError](err); ok {
		return err
	}
	return nil
}

func (a arg) items() []string {
	if a.Type == ListParam {
		return []string{a.value}
	}
	return strings.Split(a.value, ",")
}

// values returns what an item of the argument stands for.
func (a arg) values(item string) ([]string, error) {
	if !strings.Contains(item, "..") || a.Type != IntParam && a.Type != FloatParam {
		return []string{item}, nil
	}
	numbers, err := Range(item)
	if err != nil {
		return nil, paramErrorf("%s: %v", a.Name, err)
	}
	if a.Type == IntParam && slices.ContainsFunc(numbers, func(x string) bool { return strings.Contains(x, ".") }) {
		return nil, paramErrorf("a range for %s must be in whole numbers, not %q", a.Name, item)
	}
	return numbers, nil
}

// Range returns the numbers of FIRST..LAST..STEP, in plain decimals. They are exact,
// so 0.1..0.3..0.1 ends in 0.3. Between whole numbers, the step may be left out and
// is then 1. A range has at most 100,000 numbers, and none is negative.
func Range(text string) ([]string, error) {
	malformed := paramErrorf("a range must be FIRST..LAST..STEP, or FIRST..LAST in whole numbers, and ascend from 0 or more, not %q", text)
	var bounds []*big.Rat
	decimals := 0
	for part := range strings.SplitSeq(text, "..") {
		x, err := strconv.ParseFloat(part, 64)
		if err != nil || !(x >= 0) || math.IsInf(x, 0) {
			return nil, malformed
		}
		// A float64 would round a large seed, and an exponent could make a huge fraction.
		if _, err := strconv.ParseUint(part, 10, 64); err != nil {
			part = strconv.FormatFloat(x, 'f', -1, 64)
		}
		_, fraction, _ := strings.Cut(part, ".")
		bound, _ := new(big.Rat).SetString(part)
		bounds, decimals = append(bounds, bound), max(decimals, len(fraction))
	}
	if len(bounds) == 2 && decimals == 0 {
		bounds = append(bounds, big.NewRat(1, 1))
	}
	if len(bounds) != 3 || bounds[0].Cmp(bounds[1]) > 0 || bounds[2].Sign() == 0 {
		return nil, malformed
	}
	var numbers []string
	for x, last, step := bounds[0], bounds[1], bounds[2]; x.Cmp(last) <= 0; x.Add(x, step) {
		if len(numbers) == maxExpansion {
			return nil, paramErrorf("a range must stand for at most %d numbers; FIRST..LAST..STEP with a larger step takes fewer", maxExpansion)
		}
		number := x.FloatString(decimals)
		if decimals > 0 {
			number = strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

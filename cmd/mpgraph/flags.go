package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

// valueFlag is a flag with a value that mpgraph parses itself, so that a wrong
// one gets the parser's own message.
type valueFlag struct {
	*cli.StringSliceFlag
	placeholder string   // stands for the value in the help
	choices     []string // for shell completion
}

// String returns the flag's line in the help.
func (f *valueFlag) String() string {
	names := make([]string, len(f.Names()))
	for i, name := range f.Names() {
		names[i] = dashed(name)
	}
	return strings.Join(names, ", ") + " " + f.placeholder + "\t" + f.Usage
}

// oneOf names the values that a shell offers for the flag.
func (f *valueFlag) oneOf(choices ...string) *valueFlag {
	f.choices = choices
	return f
}

// newFlag returns a flag that calls set for each time it is given. The names are
// separated by blanks, and a word of the usage in back quotes names the value.
func newFlag(names, usage string, set func(string) error) *valueFlag {
	all := strings.Fields(names)
	_, rest, _ := strings.Cut(usage, "`")
	placeholder, _, _ := strings.Cut(rest, "`")
	return &valueFlag{placeholder: placeholder, StringSliceFlag: &cli.StringSliceFlag{
		Name: all[0], Aliases: all[1:], Usage: strings.ReplaceAll(usage, "`", ""), KeepSpace: true,
		Action: func(_ *cli.Context, values []string) error {
			for _, value := range values {
				if err := set(value); err != nil {
					return usagef("%s: %w", dashed(all[0]), err)
				}
			}
			return nil
		},
	}}
}

// option returns a flag that parses its value into dst.
func option[T any](names, usage string, dst *T, parse func(string) (T, error)) *valueFlag {
	return newFlag(names, usage, func(text string) (err error) {
		*dst, err = parse(text)
		return err
	})
}

// repeatedOption returns a flag that adds a value to dst each time it is given.
func repeatedOption[T any](names, usage string, dst *[]T, parse func(string) (T, error)) *valueFlag {
	return newFlag(names, usage, func(text string) error {
		value, err := parse(text)
		*dst = append(*dst, value)
		return err
	})
}

// listOption returns a flag that takes values separated by commas, and may be repeated.
func listOption[T any](names, usage string, dst *[]T, parse func(string) (T, error)) *valueFlag {
	return newFlag(names, usage, func(list string) error {
		for text := range strings.SplitSeq(list, ",") {
			value, err := parse(strings.TrimSpace(text))
			if err != nil {
				return err
			}
			*dst = append(*dst, value)
		}
		return nil
	})
}

// toggle returns a flag without a value.
func toggle(name, usage string, dst *bool) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Destination: dst, DisableDefaultText: true}
}

func jsonFlag(dst *bool) cli.Flag { return toggle("json", "print the result as one JSON object", dst) }

func text(s string) (string, error) {
	if s == "" {
		return "", errors.New("the value is empty")
	}
	return s, nil
}

// atLeast returns a parser of whole numbers, which may be written as 1_000 or 1e6.
func atLeast[T int | int64](least T) func(string) (T, error) {
	return func(s string) (T, error) {
		digits := strings.ReplaceAll(s, "_", "")
		n, err := strconv.ParseInt(digits, 10, 64)
		if f, ferr := strconv.ParseFloat(digits, 64); err != nil && ferr == nil && f == math.Trunc(f) && math.Abs(f) < 1<<63 {
			n, err = int64(f), nil
		}
		if err != nil || int64(T(n)) != n || T(n) < least {
			return 0, fmt.Errorf("want a whole number from %d on, not %q", least, s)
		}
		return T(n), nil
	}
}

func probability(s string) (float64, error) {
	p, err := strconv.ParseFloat(s, 64)
	if err != nil || !(p > 0 && p <= 1) {
		return 0, fmt.Errorf("want a probability above 0 and at most 1, not %q", s)
	}
	return p, nil
}

func parseSeed(s string) (uint64, error) {
	seed, err := strconv.ParseUint(s, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("want a whole number from 0 to 2^64-1, not %q", s)
	}
	return seed, nil
}

// among returns a parser that accepts the given words, in any case.
func among[T ~string](words ...T) func(string) (T, error) {
	return func(s string) (T, error) {
		for _, word := range words {
			if strings.EqualFold(s, string(word)) {
				return word, nil
			}
		}
		return "", fmt.Errorf("want one of %s, not %q", listOf(words), s)
	}
}

func listOf[T ~string](words []T) string { return strings.Join(texts(words), ", ") }

func texts[T ~string](words []T) []string {
	list := make([]string, len(words))
	for i, word := range words {
		list[i] = string(word)
	}
	return list
}

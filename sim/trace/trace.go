// Package trace writes who switched in which step, and reads it back as a
// schedule. A trace is text that a person can type too:
//
//	# mpgraph trace model=D seed=7 p=1 tie=lowest init=file colors=3
//	1: a=red b=black
//	2: "Old Town"=white
//
// A line is a step. Its number, the colours and the first line are optional.
// Names are separated by blanks or commas, and quoted as in Go where they need
// it. # starts a comment. In a sequential model, a line without a number may list
// several steps.
//
// A trace with any further setting, such as a rule, has the mark v2 before its
// model. That makes programs which do not know the setting refuse it:
//
//	# mpgraph trace model=v2:E seed=0 p=0.5 tie=lowest init=auto colors=2 rule=majority,lambda=0.2
package trace

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/sim"
)

// Header holds the settings that a replay must share with the traced run.
type Header struct {
	Model  sim.Model
	Seed   uint64
	P      float64
	Tie    sim.Tie
	Init   sim.Init
	Colors int // the size of the palette
	Rule   sim.Rule
	// Sorted says that widening the palette put a colour before one of the graph's
	// own. Without it, replay the trace with [sim.StartOptions.OwnFirst].
	Sorted bool
	Share  float64 // of white nodes, if Init is [sim.InitShare]
}

const (
	headerStart = "# mpgraph trace "
	// Readers of version 1 skip settings that they do not know, but refuse a model
	// with this mark. Where it stands, every setting must be understood.
	version2 = "v2:"
)

func (h Header) line() string {
	var version, more string
	if h.Rule != (sim.Rule{}) {
		version, more = version2, " rule="+h.Rule.String()
	}
	if h.Sorted {
		version, more = version2, more+" palette=sorted"
	}
	if h.Init == sim.InitShare {
		version, more, h.Init = version2, fmt.Sprint(more, " share=", h.Share), sim.InitRandom
	}
	return fmt.Sprintf("%smodel=%s%s seed=%d p=%v tie=%s init=%s colors=%d%s\n", headerStart, version,
		cmp.Or(h.Model, sim.Benevolent), h.Seed, cmp.Or(h.P, sim.DefaultP), cmp.Or(h.Tie, sim.TieLowest), cmp.Or(h.Init, "auto"), h.Colors, more)
}

func parseHeader(fields string) (h Header, err error) {
	strict, hasShare := strings.Contains(" "+fields, " model="+version2), false
	for field := range strings.FieldsSeq(fields) {
		key, value, _ := strings.Cut(field, "=")
		switch key {
		case "model":
			h.Model, err = sim.ParseModel(strings.TrimPrefix(value, version2))
		case "seed":
			h.Seed, err = strconv.ParseUint(value, 10, 64)
		case "p":
			h.P, err = strconv.ParseFloat(value, 64)
		case "tie":
			h.Tie, err = sim.ParseTie(value)
		case "colors":
			h.Colors, err = strconv.Atoi(value)
		case "init":
			if value != "auto" {
				h.Init, err = sim.ParseInit(value)
			}
		case "rule":
			h.Rule, err = sim.ParseRule(value)
		case "share":
			hasShare = true
			h.Share, err = strconv.ParseFloat(value, 64)
			if !(h.Share >= 0 && h.Share <= 1) {
				err = strconv.ErrRange
			}
		case "weight", "node-weight", "lambda", "closed", "on-tie":
			return Header{}, fmt.Errorf("the setting %q must be a part of the rule, as in rule=minority,%s", field, field)
		case "palette":
			h.Sorted = true
			if value != "sorted" {
				err = errors.ErrUnsupported
			}
		default:
			if strict {
				return Header{}, fmt.Errorf("the setting %q needs a newer mpgraph", field)
			}
		}
		if err != nil {
			return Header{}, fmt.Errorf("the setting %q is not valid", field)
		}
	}
	if hasShare {
		h.Init = sim.InitShare
	}
	return h, nil
}

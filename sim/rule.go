package sim

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// Rule says when a node is switchable, and to which colour. The zero Rule is the
// minority rule of the paper.
//
// Each neighbour gives a node a term: the weight of their edge times the weight of
// the neighbour. W(c) is the sum of the terms of the neighbours of colour c. The
// node switches to a colour with the least W, if that is less than the W of its
// own colour. The difference is its gain.
//
// Ties are exact: weights of 0.1 and 0.2 balance one of 0.3. Weights with too many
// digits for that are rounded, which [ResolvedRule.Notes] reports.
type Rule struct {
	// Majority makes nodes seek the greatest W instead of the least.
	Majority bool
	// Weight names the edge attribute whose values weigh the edges. The graph must
	// have [graph.Weights] from that attribute. They may be negative. If Weight is
	// empty, all edges weigh 1.
	Weight string
	// NodeWeight names the node attribute whose values weigh the nodes. They must
	// be positive. A node without a value weighs 1, as all do if this is empty.
	NodeWeight string
	// Lambda makes a node switch only if it gains at least this share of the sum of
	// the absolute values of its terms.
	Lambda float64
	// Closed makes a node its own neighbour, by an edge of weight 1. Such a run
	// need not end, so only models E, F and G take it.
	Closed bool
	// SwitchOnTie lets a node switch for a gain of 0 too, if Lambda allows that. Such
	// a run need not end either.
	SwitchOnTie bool
}

// String returns the rule as one word that [ParseRule] reads, such as "minority"
// or "majority,weight=cost,lambda=0.2,closed". Names of attributes are escaped as
// in the query of a URL.
func (r Rule) String() string {
	text := "minority"
	if r.Majority {
		text = "majority"
	}
	if r.Weight != "" {
		text += ",weight=" + url.QueryEscape(r.Weight)
	}
	if r.NodeWeight != "" {
		text += ",node-weight=" + url.QueryEscape(r.NodeWeight)
	}
	if r.Lambda != 0 {
		text += ",lambda=" + strconv.FormatFloat(r.Lambda, 'g', -1, 64)
	}
	if r.Closed {
		text += ",closed"
	}
	if r.SwitchOnTie {
		text += ",on-tie=switch"
	}
	return text
}

// ParseRule reads what [Rule.String] writes.
func ParseRule(s string) (Rule, error) {
	parts := strings.Split(s, ",")
	r := Rule{Majority: strings.EqualFold(parts[0], "majority")}
	if !r.Majority && !strings.EqualFold(parts[0], "minority") {
		return Rule{}, fmt.Errorf("unknown rule %q; give minority or majority", parts[0])
	}
	for _, part := range parts[1:] {
		var err error
		switch key, value, _ := strings.Cut(part, "="); {
		case part == "closed":
			r.Closed = true
		case part == "on-tie=switch":
			r.SwitchOnTie = true
		case key == "weight" && value != "":
			r.Weight, err = url.QueryUnescape(value)
		case key == "node-weight" && value != "":
			r.NodeWeight, err = url.QueryUnescape(value)
		case key == "lambda":
			r.Lambda, err = strconv.ParseFloat(value, 64)
		default:
			err = errors.ErrUnsupported
		}
		if err != nil {
			return Rule{}, fmt.Errorf("the rule has a part %q that is not valid", part)
		}
	}
	if err := rule.Spec(r).Check(); err != nil {
		return Rule{}, err
	}
	return r, nil
}

// Check returns an error if the rule is not valid, or the model does not take it.
func (r Rule) Check(model Model) error {
	if rule.Spec(r).MayNotEnd() && (model == "" || model.Played()) {
		return errors.New("a run under a closed rule, or one that switches on ties, need not end, so only models E, F and G take it")
	}
	return rule.Spec(r).Check()
}

// MemoryNeeded is like the function [MemoryNeeded] for a run under this rule. With
// more than two colours and any rule but the default, each node with at least half
// as many neighbours as there are colours takes 8 bytes a colour on top.
func (r Rule) MemoryNeeded(nodes int, model Model) formats.Bytes {
	extra := rule.Spec(r).NodeBytes()
	if r != (Rule{}) {
		extra += 4 // a sum has 64 bits
	}
	if rule.Spec(r).Weighted() && (model == "" || model.Played()) {
		extra += 16 // a heap orders the gains
	}
	return MemoryNeeded(nodes, model) + extra*formats.Bytes(nodes)
}

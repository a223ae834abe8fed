package compare

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// extrasAttr is the name under which a format's own look and extras are compared.
const extrasAttr = "extras"

// sharedMarkup returns the attribute in which two graphs of one format keep its markup,
// if that says more than their attributes do.
func sharedMarkup(a, b *graph.Document) (attr string, ok bool) {
	if a == nil || b == nil || a.Format != b.Format {
		return "", false
	}
	attr = vocab.MarkupAttr(string(a.Format))
	_, hasMarkup := a.OwnAttr(attr)
	return attr, hasMarkup && slices.ContainsFunc(a.Own, func(own graph.OwnAttr) bool { return !own.Restated })
}

// keyReference matches the id by which a value refers to its declaration.
var keyReference = regexp.MustCompile(`^(data|attvalue)\b(.*?)\s(?:key|for)="[^"]*"`)

// canonicalMarkup leaves out of some markup what is no data: declarations, GML's ids,
// white space, and the order of parts and of XML attributes. It also leaves out the
// parts that show an attribute which need not agree exactly.
func (o *Options) canonicalMarkup(v graph.Value) graph.Value {
	isInexact := func(s vocab.Shown) bool { return o.Tolerance > 0 || slices.Contains(o.Ignore, s.Name) }
	var parts []string
	for p := range vocab.Parts(v.String()) {
		switch p.Place {
		case vocab.InTag, vocab.InValues, vocab.InContent, vocab.BeforeGraph, vocab.AfterGraph:
			text := canonicalText(p.Text)
			isSyntax := p.Place == vocab.InTag && !strings.Contains(text, "=") // in GML, an id or the kind of graph
			if text != "" && !isSyntax && !slices.ContainsFunc(p.Shows, isInexact) {
				parts = append(parts, string(vocab.Part{Place: vocab.InContent, Text: text}.Append(nil)))
			}
		}
	}
	slices.Sort(parts)
	return graph.StringValue(strings.Join(parts, ""))
}

func canonicalText(text string) string {
	pieces := strings.Split(text, "<")
	for i, piece := range pieces {
		tag, content, isTag := strings.Cut(piece, ">")
		words := strings.Fields(strings.ReplaceAll(keyReference.ReplaceAllString(strings.TrimSuffix(tag, "/"), "$1$2"), `.0"`, `"`))
		if isTag && len(words) > 0 {
			slices.Sort(words[1:])
			words[len(words)-1] += ">" + strings.TrimSpace(content)
		}
		pieces[i] = strings.Join(words, " ")
	}
	return strings.Join(pieces, "<")
}

// firstExtra returns the first piece of some canonical markup that another lacks.
func firstExtra(markup, other graph.Value) graph.Value {
	for p := range vocab.Parts(markup.String()) {
		if strings.Contains(other.String(), string(p.Append(nil))) {
			continue
		}
		for piece := range strings.SplitSeq(p.Text, "<") {
			if !strings.Contains(other.String(), piece) {
				return graph.StringValue(strings.ReplaceAll(strings.TrimSuffix(piece, ">"), `"`, "'"))
			}
		}
		return graph.StringValue(p.Text)
	}
	return graph.Value{}
}

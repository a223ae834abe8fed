// Package xmlgraph writes GraphML and GEXF.
package xmlgraph

import (
	"math"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func fitXML(f *fit.Fitting) { f.PlainText(chars.XMLText) }

func appendXMLValue(dst []byte, value graph.Value) []byte {
	switch {
	case value.Kind() == graph.String:
		return chars.AppendXML(dst, value.String())
	case math.IsInf(value.Float(), 1):
		return append(dst, "Infinity"...) // the one spelling that Java, C and Python all read
	case math.IsInf(value.Float(), -1):
		return append(dst, "-Infinity"...)
	}
	return chars.AppendValue(dst, value)
}

// xmlTypes names the kinds as both GraphML and GEXF do.
var xmlTypes = [...]string{graph.String: "string", graph.Int: "long", graph.Float: "double", graph.Bool: "boolean"}

func xmlDirection(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}

// closeXML ends an element whose content starts at the given place of the buffer:
// with its end tag, or as an empty element if there is no content.
func closeXML(s *emit.Stream, content int, endTag string) {
	if len(s.Buf) == content {
		s.Buf = append(s.Buf[:content-len(">")], "/>\n"...)
	} else {
		s.Print(endTag)
	}
}

// addXMLDefault puts the default of a, if it has one, into the empty element that was just written.
func addXMLDefault(s *emit.Stream, a *job.Attr, element string) {
	if a.HasDefault() {
		s.Trim("/>\n")
		s.Printf("><default>%s</default></%s>\n", appendXMLValue(nil, a.Default), element)
	}
}

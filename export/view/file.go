package view

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// language is what a picture is written in. Graphviz knows the last three by these names.
type language string

const (
	inDOT  language = "dot"
	inTikZ language = "tex"
	inPNG  language = "png"
	inSVG  language = "svg"
	inPDF  language = "pdf"
)

func languageOf(path string) (language, error) {
	if formats.ForPath(path) == formats.DOT {
		return inDOT, nil
	}
	switch l := language(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); l {
	case inTikZ, inPNG, inSVG, inPDF:
		return l, nil
	}
	return "", fmt.Errorf("cannot draw to %s: the name must end in .dot, .tex, .svg, .png or .pdf", path)
}

// Check returns the error that [WriteFile] would give for the extension of path, or
// for the lack of Graphviz if no view can be written there without it. Call it before
// loading a large graph.
func Check(path string) error {
	l, err := languageOf(path)
	if l == inSVG || l == inPDF {
		if _, err := findGraphviz(); err != nil {
			return fmt.Errorf("cannot draw %s: %w", path, err)
		}
	}
	return err
}

// WriteFile writes a view of g to a file that appears whole or not at all. The
// extension of path says what the file holds:
//
//   - .dot or .gv: the text of [DOT].
//   - .tex: a document for pdflatex whose tikzpicture can be pasted into a paper.
//     Graphviz lays out the Gadgets view, and the Groups of a graph without positions.
//   - .png: a bitmap. The Nodes view is painted without Graphviz, and may be of any
//     size if the graph is a grid or a torus or has positions.
//   - .svg or .pdf, and .png for the other views: the picture that Graphviz makes.
func WriteFile(ctx context.Context, path string, g graph.Graph, opts Options) error {
	l, err := languageOf(path)
	if err != nil {
		return err
	}
	err = formats.WriteFile(path, func(w io.Writer) error { return write(ctx, w, l, g, opts) })
	if errors.Is(err, ErrNoGraphviz) {
		return fmt.Errorf("cannot draw %s: %w", path, err)
	}
	return err
}

func write(ctx context.Context, w io.Writer, l language, g graph.Graph, opts Options) error {
	s, err := newScene(ctx, g, opts)
	if err != nil {
		return err
	}
	kind, err := s.chooseKind(opts.Kind)
	if err != nil {
		return err
	}
	if kind == Nodes && l == inPNG && !s.needsSystemFonts() {
		return writePNG(ctx, w, s)
	}
	draw := func() (*figure, error) {
		switch kind {
		case Nodes:
			return drawNodes(ctx, s, limitsFor(l))
		case Groups:
			return drawGroups(ctx, s, l)
		}
		return drawGadgets(ctx, s)
	}
	var f *figure
	if s.strip != nil {
		f, err = drawStrip(ctx, s, draw, limitsFor(l))
	} else {
		f, err = draw()
	}
	if err != nil {
		return err
	}

	switch l {
	case inDOT:
		if err := s.memory.Charge(f.dotBytes()); err != nil {
			return err
		}
		return f.writeDOT(w)
	case inTikZ:
		if !f.placed {
			if err := f.placeByGraphviz(ctx, &s.memory); err != nil {
				return err
			}
		}
		return f.writeTikZ(w, &s.memory)
	default:
		return f.runGraphviz(ctx, w, string(l), &s.memory)
	}
}

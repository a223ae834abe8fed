package core

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// HeadSize is how much of a text decides its format and its layout.
const HeadSize = 64 << 10

// Parser reads the text of one format. Errors abort the reader's input, so that
// a parser only has to stop at the end of the text.
type Parser func(*Reader)

// Reader is a job at work on one text.
type Reader struct {
	*Job
	In   *scan.Input
	Feed *scan.Feed

	asides                      []*graph.Column
	impliedEdges, impliedValues int64
}

// CloseInput closes what was only read, which cannot lose anything.
func CloseInput(c io.Closer) { _ = c.Close() }

// ReadText decodes content and has it parsed. The name stands for it in errors.
func (j *Job) ReadText(name string, content io.Reader, parse Parser) error {
	text, err := formats.NewTextReader(content, j.Opts.Encoding)
	if err != nil {
		return err
	}
	in := scan.NewInput(j.Ctx, text)
	r := &Reader{Job: j, In: in, Feed: scan.NewFeed(in, j.Sink)}
	r.Feed.Impose(j.Opts.Direction)
	parse(r)
	r.close()
	in.Close()
	if err := in.Err(); err != nil {
		if _, placed := errors.AsType[*Error](err); placed {
			return err
		}
		return &Error{name, in.ErrLine(), withoutPath(err)}
	}
	if guess := text.Guess(); guess != "" {
		j.Note("%s", guess)
	}
	return r.Feed.MissingWeight()
}

// close ends the work of a parser.
func (r *Reader) close() {
	for _, c := range r.asides {
		r.Table.RemoveColumn(c.Name())
	}
	r.Report.Losses.Merge(r.Feed.Close())
	r.Report.Weighable = cmp.Or(r.Report.Weighable, r.Feed.Weighable)
	r.Report.Overruled = r.Report.Overruled || r.Feed.Overruled
}

// Run has parse read what is no text, such as a workbook. Its input is empty, and
// serves only to be aborted.
func (j *Job) Run(name string, parse Parser) error {
	return j.ReadText(name, strings.NewReader(""), parse)
}

// Lose counts one loss of the given kind. The fast path would not count it again,
// and so leaves the record to the parser.
func (r *Reader) Lose(what string) {
	r.Feed.Forget()
	r.Job.Lose(what)
}

// LoseNamed is Lose for a thing that has a name; see [Job.LoseNamed].
func (r *Reader) LoseNamed(what, name string) {
	r.Feed.Forget()
	r.Job.LoseNamed(what, name)
}

// Head returns the start of the unread text, and whether that is all of it.
func (r *Reader) Head() (text []byte, whole bool) {
	text = r.In.Peek(HeadSize + 1)
	return text[:min(len(text), HeadSize)], len(text) <= HeadSize
}

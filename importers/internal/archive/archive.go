// Package archive finds the graph in a zip or tar archive, or in a folder of
// Parquet files.
//
// A member has the path of its archive, a slash, and its own name. That path stands
// in messages and is given to [Archive.Open]; nothing is ever written to it.
package archive

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"path"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// maxMembers limits the list of an archive, which is held in memory.
const maxMembers = 100_000

// Archive is an archive whose members can be read in any order.
type Archive struct {
	job     *core.Job
	name    string
	members []*member
	byName  map[string]*member
	copies  *core.TempFile // of the members that can only be read in order
	charged int64
	size    int64 // of a zip archive
}

// member is a regular file in an archive.
type member struct {
	name string // with slashes between its folders
	size int64
	open func() (io.ReadCloser, error)
	// original is the name of the member that this one is a link to, if it is one.
	original string
}

// New returns an archive whose members are yet to be listed. The caller must close it.
func New(j *core.Job, name string) *Archive {
	return &Archive{job: j, name: name, byName: map[string]*member{}, copies: j.NewTempFile()}
}

// add lists a member. As in unpacking, it replaces an earlier one of its name.
func (a *Archive) add(m member) error {
	const memberBytes = 256
	if earlier := a.byName[m.name]; earlier != nil {
		*earlier = m
		return nil
	}
	if len(a.members) == maxMembers {
		return scan.Errorf(scan.ErrLimit, "the archive has more files than the limit of %d; unpack the one that holds the graph", maxMembers)
	}
	a.members, a.byName[m.name] = append(a.members, &m), &m
	return a.charge(memberBytes+4*int64(len(m.name)+len(m.original)), "the list of the archive's files")
}

// charge counts memory against the budget until the archive is closed.
func (a *Archive) charge(bytes int64, what string) error {
	a.charged += bytes
	return graph.Charge(a.job.Sink, bytes, what)
}

// cleanName gives a member's name the form that --member takes. macOS stores an accent
// apart from its letter, where a keyboard gives the two as one.
func cleanName(name string) string {
	return norm.NFC.String(strings.TrimPrefix(path.Clean("/"+strings.ReplaceAll(name, `\`, "/")), "/"))
}

// Size returns the bytes of a zip archive as it lies.
func (a *Archive) Size() int64 { return a.size }

// Members yields the name of each member, and the size that it claims to have.
func (a *Archive) Members() iter.Seq2[string, int64] {
	return func(yield func(string, int64) bool) {
		for _, m := range a.members {
			if !yield(m.name, m.size) {
				return
			}
		}
	}
}

// OpenMember opens a member by a name that Members has given.
func (a *Archive) OpenMember(name string) (io.ReadCloser, error) { return a.byName[name].open() }

// original returns the name of the member that holds the content of a member or a link.
func (a *Archive) original(name string) string {
	if m := a.byName[name]; m != nil && m.original != "" {
		return m.original
	}
	return name
}

// Path returns the path of the member or folder of the given name.
func (a *Archive) Path(name string) string { return strings.TrimSuffix(a.name+"/"+name, "/") }

// Open opens a member by its path, and any other path in the file system.
func (a *Archive) Open(path string) (io.ReadCloser, error) {
	if name, inside := strings.CutPrefix(path, a.name+"/"); inside && a.byName[name] != nil {
		return a.byName[name].open()
	}
	return core.OpenFile(path)
}

// Close removes the temporary copies.
func (a *Archive) Close() {
	a.copies.Remove()
	_ = graph.Charge(a.job.Sink, -a.charged, "") // only taking can be refused
}

// damaged is the error for an archive that breaks its format.
func damaged(kind string, cause error) error {
	return scan.Errorf(scan.ErrMalformed, "the %s archive is damaged or cut off (%s)", kind, strings.TrimPrefix(cause.Error(), "archive/"))
}

// watched remembers a failure of what an archive is read from, such as the disk, a
// decompressor or a limit, to tell that from damage in the archive.
type watched struct{ failure error }

func (w *watched) note(n int, err error) (int, error) {
	if err != nil && !errors.Is(err, io.EOF) {
		w.failure = err
	}
	return n, err
}

// blame returns the failure if there was one, and otherwise calls err damage.
func (w *watched) blame(kind string, err error) error {
	if w.failure != nil {
		return w.failure
	}
	return damaged(kind, err)
}

// listOf shortens a list of names for a message.
func listOf(names []string) string {
	const enough = 12
	if len(names) > enough {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:enough], ", "), len(names)-enough)
	}
	return strings.Join(names, ", ")
}

// hasNodeTable reports whether a format may have a node table beside it.
func hasNodeTable(f formats.Format) bool { return f.NodeTablePath("g") != "" }

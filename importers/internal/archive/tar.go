package archive

import (
	"archive/tar"
	"bytes"
	"cmp"
	"errors"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/core"
)

const tarBlock = 512

// IsTar reports whether a content that starts with head is a tar archive.
func IsTar(head []byte) bool {
	const sumAt, sumEnd, markAt = 148, 156, 257
	if len(head) > markAt && (bytes.HasPrefix(head[markAt:], []byte("ustar\x00")) || bytes.HasPrefix(head[markAt:], []byte("ustar  \x00"))) {
		return true
	}
	if len(head) < tarBlock || head[tarBlock-1] != 0 {
		return false
	}
	// The oldest form has no mark, but only the checksum of its header.
	sum := int64(' ') * (sumEnd - sumAt)
	for i, c := range head[:tarBlock] {
		if i < sumAt || i >= sumEnd {
			sum += int64(c)
		}
	}
	stated, err := strconv.ParseInt(strings.Trim(string(head[sumAt:sumEnd]), " \x00"), 8, 64)
	return err == nil && stated == sum
}

// ReadTar lists a tar archive. Which member holds the graph is known only at its
// end, so unless it lies in place, those that may are copied to a temporary file.
func (a *Archive) ReadTar(c *core.Content) error {
	source := &tarSource{r: c.Limited(c)}
	var entries *tar.Reader
	if c.InPlace != nil {
		source.r = c.InPlace
		entries = tar.NewReader(seekingTarSource{source, c.InPlace})
	} else {
		entries = tar.NewReader(source)
	}
	for {
		header, err := entries.Next()
		switch {
		case err == io.EOF: //nolint:errorlint // a wrapped EOF is a failure
			a.resolveLinks()
			return source.finish(c)
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return source.blame("tar", err)
		}
		name := cleanName(header.Name)
		switch {
		case isClutter(name) && !isNamed(name, a.job.Opts.Member):
			continue
		case header.Typeflag == tar.TypeLink || header.Typeflag == tar.TypeSymlink:
			target := header.Linkname
			if header.Typeflag == tar.TypeSymlink && !path.IsAbs(target) {
				target = path.Join(path.Dir(name), target)
			}
			if err := a.add(member{name: name, original: cleanName(target)}); err != nil {
				return err
			}
			continue
		case !header.FileInfo().Mode().IsRegular() || header.Typeflag == tar.TypeXGlobalHeader:
			continue
		}
		data, err := a.tarData(c, header, entries)
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return source.blame("tar", err)
		}
		if err != nil {
			return err
		}
		open := func() (io.ReadCloser, error) { return core.Reopen(data), nil }
		if err := a.add(member{name: name, size: header.Size, open: open}); err != nil {
			return err
		}
	}
}

// resolveLinks gives each link the content of the member that it leads to, and removes
// those that lead to none. A link never leads out of the archive.
func (a *Archive) resolveLinks() {
	const mostSteps = 40
	for _, m := range a.members {
		for step := 0; m.open == nil && a.byName[m.original] != nil && step < mostSteps; step++ {
			target := a.byName[m.original]
			m.size, m.open, m.original = target.size, target.open, cmp.Or(target.original, target.name)
		}
	}
	a.members = slices.DeleteFunc(a.members, func(m *member) bool { return m.open == nil })
	maps.DeleteFunc(a.byName, func(_ string, m *member) bool { return m.open == nil })
}

// tarData returns the data of the member whose header has just been read.
func (a *Archive) tarData(c *core.Content, header *tar.Header, data io.Reader) (*io.SectionReader, error) {
	hasHoles := header.Typeflag == tar.TypeGNUSparse
	for key := range header.PAXRecords {
		hasHoles = hasHoles || strings.HasPrefix(key, "GNU.sparse.")
	}
	switch {
	case hasHoles: // which read as zeros, as no graph does
		return io.NewSectionReader(bytes.NewReader(make([]byte, tarBlock)), 0, tarBlock), nil
	case c.InPlace == nil:
		return a.copies.Append(data)
	}
	start, err := c.InPlace.Seek(0, io.SeekCurrent)
	return io.NewSectionReader(c.InPlace, start, header.Size), err
}

// tarSource counts the zeros at the end of what has been read. Package tar takes an
// archive that is cut off between two members for whole, though it lacks the block
// of zeros that ends one.
type tarSource struct {
	watched
	r     io.Reader
	zeros int
}

func (s *tarSource) Read(p []byte) (int, error) {
	n, err := s.r.Read(p)
	rest := bytes.TrimRight(p[:n], "\x00")
	if len(rest) > 0 {
		s.zeros = 0
	}
	s.zeros += n - len(rest)
	return s.note(n, err)
}

// finish checks the end of the archive, and the checksum of its compression.
func (s *tarSource) finish(c *core.Content) error {
	if s.zeros < tarBlock {
		return damaged("tar", io.ErrUnexpectedEOF)
	}
	if c.InPlace != nil {
		return nil
	}
	_, err := io.Copy(io.Discard, s.r)
	return err
}

// seekingTarSource lets package tar pass over the data of members.
type seekingTarSource struct {
	*tarSource
	io.Seeker
}

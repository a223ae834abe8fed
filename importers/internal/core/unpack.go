package core

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	_ "github.com/mpgraph/mpgraph/formats/xz" // so that .xz is read
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Content is what an input holds, decompressed.
type Content struct {
	io.Reader
	Name string // stands for the input in errors
	Head []byte // the first 512 bytes, which Reader gives too
	// InPlace is the same content with random access, if it lies so in the input.
	InPlace *io.SectionReader

	job    *Job
	packed *countingReader
	copy   *TempFile
}

// sized is an input with random access, such as an [io.SectionReader].
type sized interface {
	io.ReaderAt
	Size() int64
}

// Unpack calls read with the content of r, which lasts until read returns. If r
// also has the methods ReadAt and Size, it must stand at its start.
func (j *Job) Unpack(name string, r io.Reader, read func(*Content) error) error {
	const headSize = 512
	c := &Content{Name: name, job: j, packed: &countingReader{r: r}}
	plain, held, err := formats.DecompressWithin(c.packed, j.Opts.Memory)
	if err != nil {
		return InFile(name, err)
	}
	defer CloseInput(plain)
	if j.Opts.Memory > 0 && held > 0 {
		if err := graph.Charge(j.Sink, int64(held), "the window of the decompressor"); err != nil {
			return InFile(name, err)
		}
		defer graph.Charge(j.Sink, -int64(held), "") //nolint:errcheck // only taking can be refused
	}
	buffered := bufio.NewReaderSize(plain, headSize)
	head, err := buffered.Peek(headSize)
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure
		return InFile(name, err)
	}
	c.Reader, c.Head = buffered, bytes.Clone(head)
	if whole, ok := r.(sized); ok && startsWith(whole, head) {
		c.InPlace = io.NewSectionReader(whole, 0, whole.Size())
	}
	defer func() { c.copy.Remove() }()
	return InFile(name, read(c))
}

func startsWith(r io.ReaderAt, head []byte) bool {
	start := make([]byte, len(head))
	n, _ := r.ReadAt(start, 0)
	return len(head) > 0 && bytes.Equal(start[:n], head)
}

// Seekable returns the content with random access. Unless that lies in place, it is
// copied to a temporary file; nothing may have been read of it before.
func (c *Content) Seekable() (*io.SectionReader, error) {
	if c.InPlace != nil {
		return c.InPlace, nil
	}
	c.copy = c.job.NewTempFile()
	return c.copy.Append(c.Limited(c))
}

// Limited returns a reader of r, which is made of c, that fails once it has given
// more than [CheckExpansion] allows for what has been read of the input.
func (c *Content) Limited(r io.Reader) io.Reader {
	return &limitedReader{countingReader{r: r}, c}
}

type countingReader struct {
	r io.Reader
	n int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}

type limitedReader struct {
	countingReader
	content *Content
}

func (l *limitedReader) Read(p []byte) (int, error) {
	if err := errors.Join(l.content.job.Ctx.Err(), CheckExpansion(l.content.packed.n, l.n)); err != nil {
		return 0, err
	}
	return l.countingReader.Read(p)
}

// CheckExpansion refuses an archive, or a part of one, that unpacks to far more than
// real files do. Such a file could fill the disk that holds the temporary copies.
func CheckExpansion(packed, unpacked int64) error {
	const free, ratio = 256 * formats.MiB, 200
	if unpacked < 0 || (unpacked-int64(free))/ratio > packed {
		return scan.Errorf(scan.ErrLimit, "%v unpack to %v, and the limit is %v more than %d times their size; if you trust the file, unpack it first",
			formats.Bytes(packed), formats.Bytes(unpacked), free, ratio)
	}
	return nil
}

// Section returns the unread rest of r with random access, or nil unless r is a
// regular file or a reader of bytes in memory.
func Section(r io.Reader) *io.SectionReader {
	var size int64
	switch r := r.(type) {
	case *os.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	case *bytes.Reader:
		size = r.Size()
	case *io.SectionReader:
		size = r.Size()
	case SectionFile:
		size = r.Size()
	}
	if size == 0 { // which the files of /proc claim too
		return nil
	}
	start, err := r.(io.Seeker).Seek(0, io.SeekCurrent)
	if err != nil || start > size {
		return nil
	}
	return io.NewSectionReader(r.(io.ReaderAt), start, size-start)
}

// SectionFile is an open file that is a section of another.
type SectionFile struct {
	*io.SectionReader
	io.Closer
}

// Reopen returns a file that reads data from their start.
func Reopen(data *io.SectionReader) io.ReadCloser {
	return SectionFile{io.NewSectionReader(data, 0, data.Size()), io.NopCloser(nil)}
}

// UnpackFile is [Job.Unpack] for a file, which may be a member of an archive.
func (j *Job) UnpackFile(path string, read func(*Content) error) error {
	open := j.Open
	if open == nil {
		open = OpenFile
	}
	file, err := open(path)
	if err != nil {
		return InFile(path, err)
	}
	defer CloseInput(file)
	if section := Section(file); section != nil {
		return j.Unpack(path, section, read)
	}
	return j.Unpack(path, file, read)
}

// OpenFile opens a file of the file system.
func OpenFile(path string) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// ReadFile has parse read the text in a file, which may be compressed.
func (j *Job) ReadFile(path string, parse Parser) error {
	return j.UnpackFile(path, func(c *Content) error { return c.Parse(parse) })
}

// ReadSeekable calls read with the content of a file, which may be compressed.
func (j *Job) ReadSeekable(path string, read func(r io.ReaderAt, size int64) error) error {
	return j.UnpackFile(path, func(c *Content) error {
		whole, err := c.Seekable()
		if err != nil {
			return err
		}
		return Recover(func() error { return read(whole, whole.Size()) })
	})
}

// Recover calls read, and turns its panic into an error. The libraries for binary
// formats do not check all that a damaged file may claim.
func Recover(read func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = scan.Errorf(scan.ErrMalformed, "the file is damaged (%v)", cause)
		}
	}()
	return read()
}

// Parse has parse read the content as text.
func (c *Content) Parse(parse Parser) error {
	if err := refuseBinary(c.Head); err != nil {
		return err
	}
	return c.job.ReadText(c.Name, c, parse)
}

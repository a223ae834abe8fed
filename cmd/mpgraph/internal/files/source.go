package files

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats"
)

// Source is a GRAPH of the command line.
type Source struct {
	Path    string
	Built   bool      // whether it is a construction
	Content io.Reader // the bytes of the file, as they are
	// Stream is the content where the path cannot be opened anew: that of standard
	// input, a pipe or a device.
	Stream io.Reader
	Close  func()
}

// Name returns what a message calls the source.
func (s *Source) Name() string { return Name(s.Path) }

// Open finds out what kind of source a path is. The caller must close it.
func Open(ctx context.Context, path string) (*Source, error) {
	s := &Source{Path: path, Built: IsConstruction(path), Close: func() {}}
	if s.Built {
		return s, nil
	}
	file, content, err := openInput(ctx, path)
	for _, kind := range build.Kinds() {
		if err != nil && kind.Name == path {
			err = fmt.Errorf("%w; a construction needs its parameters, as in %s", err, kind.Example)
		}
	}
	if err != nil {
		return nil, err
	}
	s.Content, s.Close = content, func() { _ = file.Close() } // it was only read
	if _, isPipe := content.(interruptible); isPipe || path == Standard {
		s.Stream = content
	}
	return s, nil
}

// openInput opens a file or standard input. Reading its content can be interrupted.
func openInput(ctx context.Context, path string) (file *os.File, content io.Reader, err error) {
	file = os.Stdin
	if path != Standard {
		if file, err = os.Open(path); err != nil {
			return nil, nil, CannotRead(path, err)
		}
	}
	if info, err := file.Stat(); err == nil && (info.Mode().IsRegular() || info.IsDir()) {
		return file, file, nil
	}
	return file, interruptible{ctx, file}, nil
}

// unpacked is the content of a file that may be compressed.
type unpacked struct {
	io.Reader
	decompressor io.Closer
	file         *os.File
}

// OpenUnpacked opens a file that is no graph, such as a trace or a checkpoint.
func OpenUnpacked(ctx context.Context, path string) (io.ReadCloser, error) {
	file, content, err := openInput(ctx, path)
	if err != nil {
		return nil, err
	}
	plain, err := formats.Decompress(content)
	if err != nil {
		return nil, errors.Join(CannotRead(path, err), file.Close())
	}
	return &unpacked{Until(ctx, plain), plain, file}, nil
}

func (u *unpacked) Close() error { return errors.Join(u.decompressor.Close(), u.file.Close()) }

// IsConstruction reports whether a path names a construction. A file of the
// same name comes first.
func IsConstruction(path string) bool {
	info, err := os.Stat(path)
	return build.IsSpec(path) && (err != nil || info.IsDir())
}

// IsFolder reports whether path names a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() && path != Standard
}

// Name returns what a message calls the input at path.
func Name(path string) string {
	if path == Standard {
		return "standard input"
	}
	return path
}

// CannotRead returns the error for an input that cannot be read.
func CannotRead(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", Name(path), err)
}

// Until returns a reader of r that fails once ctx has ended.
func Until(ctx context.Context, r io.Reader) io.Reader { return until{ctx, r} }

type until struct {
	ctx context.Context
	r   io.Reader
}

func (u until) Read(p []byte) (int, error) {
	if err := u.ctx.Err(); err != nil {
		return 0, err
	}
	return u.r.Read(p)
}

// interruptible is a reader whose wait for a terminal or a silent pipe ends with
// its context. After that it must not be used, nor the buffer last passed to it.
type interruptible struct {
	ctx  context.Context
	file *os.File
}

func (r interruptible) Read(p []byte) (int, error) {
	type outcome struct {
		n   int
		err error
	}
	done := make(chan outcome, 1)
	go func() {
		n, err := r.file.Read(p)
		done <- outcome{n, err}
	}()
	select {
	case o := <-done:
		return o.n, o.err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}

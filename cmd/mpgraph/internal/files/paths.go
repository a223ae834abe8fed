// Package files opens the inputs of the command line, and answers questions about its paths.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
)

// Standard is the path that stands for standard input or output.
const Standard = "-"

// IsStream reports whether a path is standard output, a pipe or a device.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return path == Standard || err == nil && !info.Mode().IsRegular()
}

// Write calls write with standard output, or with a file that appears only if
// write succeeds.
func Write(path string, write func(io.Writer) error) error {
	if path == Standard {
		return write(os.Stdout)
	}
	return formats.WriteFile(path, write)
}

// CheckWritable refuses paths at which no file can be made, so that a long run does not
// fail at its end. An empty path stands for no file.
func CheckWritable(paths ...string) error {
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path == "" || path == Standard:
		case err == nil && info.IsDir():
			return fmt.Errorf("cannot write %s: it is a folder", path)
		case err == nil && !info.Mode().IsRegular(): // opening a pipe would be noticed
		default:
			probe, err := formats.Create(path)
			if errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(formats.OutputPath(path)))
			}
			if err != nil {
				return err
			}
			probe.Discard()
		}
	}
	return nil
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	if a == "" || b == "" || IsStream(a) || IsStream(b) {
		return false
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB) || absolute(a) == absolute(b)
}

// absolute returns a path from the root, without links.
func absolute(path string) string {
	if folder, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = folder + string(filepath.Separator) + path
	}
	return formats.OutputPath(path)
}

// HasContent reports whether replacing the file at path would lose any bytes.
func HasContent(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() > 0
}

// IsInput reports whether writing output would replace what is read as input.
func IsInput(input, output string) bool {
	if input != Standard {
		return Same(input, output) && HasContent(output)
	}
	redirected, errIn := os.Stdin.Stat()
	info, errOut := os.Stat(output)
	return errIn == nil && errOut == nil && info.Mode().IsRegular() && os.SameFile(redirected, info)
}

// IsAnyInput reports whether writing output would replace one of the inputs.
func IsAnyInput(inputs []string, output string) bool {
	return slices.ContainsFunc(inputs, func(input string) bool { return IsInput(input, output) })
}

// IsPartOf reports whether output would be read as one of the Parquet files in a folder.
func IsPartOf(folder, output string) bool {
	if formats.ForPath(output) != formats.Parquet || !IsFolder(folder) {
		return false
	}
	below, err := filepath.Rel(absolute(folder), absolute(output))
	return err == nil && filepath.IsLocal(below)
}

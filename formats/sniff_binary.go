package formats

import (
	"bytes"
	"slices"
)

// The marks that open binary files.
const (
	mpgMagic     = "\x89MPG\r\n\x1a\n"
	parquetMagic = "PAR1"
	npyMagic     = "\x93NUMPY"
	zipMagic     = "PK\x03\x04"
	oleMagic     = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" // .xls, and .xlsx with a password
)

// workbookMembers are the names with which programs start the zip archive of a workbook.
var workbookMembers = []string{"[Content_Types].xml", "_rels/", "docProps/", "xl/", "mimetypeapplication/vnd.oasis.opendocument.spreadsheet"}

// sniffBinary recognises the binary formats. Workbooks of other kinds go to the
// reader of [XLSX], which says how to save them.
func sniffBinary(head []byte, hint Format) Format {
	const firstMemberAt = 30
	has := func(at int, mark string) bool { return len(head) >= at && bytes.HasPrefix(head[at:], []byte(mark)) }
	switch {
	case has(0, mpgMagic):
		return MPG
	case has(0, parquetMagic) && len(head) > 4 && head[4] < ' ' && !bytes.ContainsAny(head[4:5], "\t\r\n"):
		return Parquet // the fifth byte matters, as a list of genes may start with PAR1 too
	case has(0, npyMagic):
		return NPY
	case has(0, zipMagic) && bytes.Contains(head[:min(len(head), 2*firstMemberAt)], []byte(".npy")):
		return NPZ
	case has(0, oleMagic):
		return XLSX
	case has(0, zipMagic) && (hint == XLSX || slices.ContainsFunc(workbookMembers, func(name string) bool { return has(firstMemberAt, name) })):
		return XLSX
	}
	return ""
}

package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestTheDigestCoversEveryFileOfAGraph(t *testing.T) {
	dir := t.TempDir()
	seen := map[string]bool{}
	for _, change := range []struct {
		file, text string
		matters    bool
	}{
		{"g.parquet/part-0.parquet", "a", true},
		{"g.parquet/part-0.parquet", "b", true},
		{"g.parquet/year=2020/part-1.parquet", "c", true},
		{"g.parquet/_SUCCESS", "", false},
		{"g.parquet/.part-0.parquet.crc", "d", false},
		{"g.nodes.parquet", "e", true},
	} {
		path := filepath.Join(dir, change.file)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(change.text), 0o666); err != nil {
			t.Fatal(err)
		}
		digest, err := new(graphInput).digest(t.Context(), filepath.Join(dir, "g.parquet"))
		if err != nil || seen[digest] == change.matters {
			t.Errorf("after writing %s: the digest is %s, error %v", change.file, digest, err)
		}
		seen[digest] = true
	}
}

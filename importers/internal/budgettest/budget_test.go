package budgettest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
)

const (
	// smallBudget is far less than the larger input of most dimensions would take.
	smallBudget = 2 * formats.MiB
	// buffers is what a reader may hold without charging it. The command allows more.
	buffers = 5 * formats.MiB
	limit   = smallBudget + buffers
	// growth is the factor between the two sizes of an input.
	growth = 10
)

// input is a file that has grown along one dimension of its format.
type input struct {
	path string
	size int64 // with the files beside it
}

// eachDimension calls run for every dimension of every format, with its name.
func eachDimension(run func(name string, d dimension)) {
	for _, f := range append(formats.Readable(), archives) {
		for _, d := range dimensionsOf(f) {
			run(string(f)+"/"+d.name, d)
		}
	}
}

func (d dimension) input(t testing.TB, n int) input {
	t.Helper()
	dir := t.TempDir()
	in := input{path: d.write(t, dir, n)}
	check(t, filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			in.size += info.Size()
		}
		return err
	}))
	return in
}

func (in input) read(ctx context.Context, keepAll bool, budget formats.Bytes) error {
	opts := importers.Options{KeepAll: keepAll, TmpDir: filepath.Dir(in.path)}
	g, _, err := importers.Open(ctx, in.path, importers.OpenOptions{Options: opts, Memory: budget})
	if err != nil {
		return err
	}
	return cmp.Or(ctx.Err(), g.Close()) // a last look, while the graph is held
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryFormatHasItsRow(t *testing.T) {
	for _, f := range formats.Readable() {
		if _, listed := rows[f]; !listed || len(dimensionsOf(f)) == 0 {
			t.Errorf("%s has no row: list the dimensions along which its files can grow", f)
		}
	}
}

func TestMemoryFollowsTheInputAndKeepsToTheBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("reads large inputs")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // the gauge collects often enough
	eachDimension(func(name string, d dimension) {
		t.Run(name, func(t *testing.T) {
			n := d.n / cmp.Or(d.shrink, 1)
			small, large := d.input(t, n), d.input(t, growth*n)
			var spent [2]formats.Bytes
			for i, in := range []input{small, large} {
				spent[i] = allocatedBy(func() {
					if err := in.read(t.Context(), true, 0); !errors.Is(err, d.refusal) {
						t.Fatalf("without a budget: got error %.300v, want %v", err, d.refusal)
					}
				})
			}
			// An array that doubles may be full at one size, and half empty at the other. A
			// very short text also does without the blocks that are read ahead.
			const readAhead = 2 * formats.MiB
			if factor := formats.Bytes(max(growth, large.size/small.size)); spent[1] > 2*factor*spent[0]+readAhead {
				t.Errorf("an input of %d times the size allocates %v instead of %v", factor, spent[1], spent[0])
			}
			if n < d.n {
				large = d.input(t, growth*d.n)
			}
			for _, keepAll := range []bool{false, true} {
				var err error
				peak := peakOf(t, limit, func(ctx context.Context) { err = large.read(ctx, keepAll, smallBudget) })
				if _, refused := errors.AsType[*formats.MemoryError](err); !refused && !errors.Is(err, d.refusal) {
					t.Errorf("with KeepAll %t: got error %.300v, want %v", keepAll, err, d.refusal)
				}
				if peak > limit {
					t.Errorf("with KeepAll %t: held %v under a budget of %v (error: %.100v)", keepAll, peak, smallBudget, err)
				}
			}
		})
	})
}

func TestWritingManyColumnsKeepsToTheBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("writes large outputs")
	}
	// The columns of a file are limited, so a writer may count what it holds for each
	// among the buffers that the command sets aside.
	const limit = 12 * formats.MiB
	for _, owner := range []formats.Feature{formats.NodeAttrs, formats.EdgeAttrs} {
		g := sample{nodes: 3, of: owner, attrs: columns(9000)}.graph(t)
		for _, f := range formats.All() {
			var err error
			peak := peakOf(t, limit, func(ctx context.Context) {
				_, err = export.WriteFile(ctx, filepath.Join(t.TempDir(), "g"), g, export.Options{Format: f, Memory: smallBudget})
			})
			if _, refused := errors.AsType[*formats.MemoryError](err); err != nil && !refused || peak > limit {
				t.Errorf("%s: held %v under a budget of %v, with the error %v", f, peak, smallBudget, err)
			}
		}
	}
}

// fuse is a context that is cancelled once it has been asked so many times.
type fuse struct {
	context.Context
	cancel func()
	left   atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

// Each reading is interrupted at ever later moments, until it has time to finish.
func TestAnInterruptionIsNoDamage(t *testing.T) {
	eachDimension(func(name string, d dimension) {
		if !slices.Contains([]string{"nodes", "sheets", "parts", "zip members", "tar members"}, d.name) {
			return
		}
		t.Run(name, func(t *testing.T) {
			in := d.input(t, d.n)
			for asked := int64(0); ; asked += 1 + asked/2 {
				ctx := &fuse{}
				ctx.Context, ctx.cancel = context.WithCancel(t.Context())
				ctx.left.Store(asked)
				err := in.read(ctx, true, 0)
				ctx.cancel()
				if err == nil && asked > 0 {
					return
				}
				if !errors.Is(err, context.Canceled) || strings.Contains(err.Error(), "damaged") {
					t.Fatalf("interrupted at look %d: got error %v", asked, err)
				}
			}
		})
	})
}

// BenchmarkGrowth reads the inputs of the test. The speed should be alike at both sizes.
func BenchmarkGrowth(b *testing.B) {
	eachDimension(func(name string, d dimension) {
		for _, times := range []int{1, growth} {
			b.Run(fmt.Sprintf("%s/x%d", name, times), func(b *testing.B) {
				in := d.input(b, times*d.n)
				b.SetBytes(in.size)
				for b.Loop() {
					if err := in.read(b.Context(), true, 0); !errors.Is(err, d.refusal) {
						b.Fatal(err)
					}
				}
			})
		}
	})
}

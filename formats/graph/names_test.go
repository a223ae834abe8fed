package graph

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// mixedName draws from every way in which a name can be stored.
func mixedName(rng *rand.Rand, span int) string {
	i := rng.IntN(span)
	switch rng.IntN(7) {
	case 0:
		return strconv.Itoa(i)
	case 1:
		return strconv.Itoa(i * 9)
	case 2:
		return strconv.FormatInt(int64(i)*104729, 10)
	case 3:
		return fmt.Sprintf("%0*d", i%14, i)
	case 4:
		return strings.Repeat("\x00", i%14)
	case 5:
		return strconv.Itoa(-i)
	}
	return fmt.Sprintf("a rather long name %d", i)
}

func TestInterningMatchesAMap(t *testing.T) {
	for seed, span := range []int{3, 200, 60_000} {
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		single, batched, want := NewTable(0), NewTable(0), map[string]Node{}
		var batch NameBatch
		for round := range 200 {
			batch.Truncate(0)
			var names []string
			for i := range span/60 + 5 {
				name := mixedName(rng, span)
				if round == 0 {
					name = strconv.Itoa(seed + i)
				}
				names = append(names, name)
				if number, err := strconv.ParseInt(name, 10, 32); err == nil && fmt.Sprint(number) == name {
					batch.AddNumber(int32(number))
				} else {
					batch.Add([]byte(name))
				}
				batch.Add([]byte("a name that is taken back"))
				batch.Truncate(len(names))
			}
			nodes, err := batched.InternBatch(nil, &batch, 0, batch.Len())
			if err != nil {
				t.Fatal(err)
			}
			for i, name := range names {
				if _, ok := want[name]; !ok {
					want[name] = Node(len(want))
				}
				if v, _ := single.Intern([]byte(name)); v != want[name] || nodes[i] != v {
					t.Fatalf("%q is node %d alone and %d in a batch, want %d", name, v, nodes[i], want[name])
				}
			}
		}
		for name, v := range want {
			if w, ok := batched.Lookup(name); !ok || w != v || batched.Name(v) != name {
				t.Fatalf("node %d, %q, came back as %d, %q", v, name, w, batched.Name(v))
			}
		}
		if _, ok := batched.Lookup("absent"); ok || batched.Len() != len(want) {
			t.Errorf("the table has %d names, want %d", batched.Len(), len(want))
		}
	}
}

func TestHugeNumbersTakeNoRoom(t *testing.T) {
	table := NewTable(0)
	for _, name := range []string{"7", "2000000000", "2147483647", "2147483648", "18446744073709551617"} {
		if v, err := table.Intern([]byte(name)); err != nil || table.Name(v) != name {
			t.Fatalf("%s came back as %s (%v)", name, table.Name(v), err)
		}
	}
	if table.Bytes() > 1000 {
		t.Errorf("five names take %d bytes", table.Bytes())
	}
}

func TestAddNumbered(t *testing.T) {
	table := NewTable(0)
	if err := table.AddNumbered(2, MaxNodes); !errors.Is(err, ErrTooManyNodes) {
		t.Errorf("got %v for names beyond the limit", err)
	}
	if err := table.AddNumbered(1, MaxNodes); err != nil {
		t.Fatal(err)
	}
	if _, ok := table.Lookup("0"); ok || table.Name(MaxNodes-1) != "2147483647" || table.Bytes() != 0 {
		t.Errorf("the last name is %s, and the table takes %d bytes", table.Name(MaxNodes-1), table.Bytes())
	}
	for _, name := range []string{"0", "x"} {
		if _, err := table.Intern([]byte(name)); !errors.Is(err, ErrTooManyNodes) {
			t.Errorf("got %v for one node too many", err)
		}
	}
	if table.AddNumbered(0, 1) == nil {
		t.Error("a table with nodes was numbered again")
	}
}

func TestRename(t *testing.T) {
	table, labels := NewTable(3), NewColumn("label")
	labels.Set(0, StringValue("2"))
	if table.Rename(labels) || table.Name(0) != "0" {
		t.Error("two nodes were given the name 2")
	}
	labels.Set(2, StringValue("b"))
	if !table.Rename(labels) || table.Name(0)+table.Name(1)+table.Name(2) != "21b" {
		t.Errorf("the names are %s, %s and %s", table.Name(0), table.Name(1), table.Name(2))
	}
}

// Batches look their names up while others are being interned, and the table grows.
func TestLookingAheadChangesNoNode(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	table, plain := NewTable(0), NewTable(0)
	for round := range 40 {
		var batches [3]NameBatch
		var want []Node
		done := make(chan struct{})
		for i := range batches {
			for range 300 {
				number := rng.IntN(50 * (round + 1))
				name := fmt.Appendf(nil, "%0*d%s", number%40, number, "x"[:number%3%2])
				v, _ := plain.Intern(name)
				batches[i].Add(name)
				want = append(want, v)
			}
			batches[i].Expect(table)
		}
		go func() {
			for i := range batches {
				batches[i].LookAhead()
				done <- struct{}{}
			}
		}()
		var got []Node
		for i := range batches {
			<-done
			got, _ = table.InternBatch(got, &batches[i], 0, batches[i].Len())
		}
		if !slices.Equal(got, want) {
			t.Fatalf("round %d: got %v, want %v", round, got, want)
		}
	}
}

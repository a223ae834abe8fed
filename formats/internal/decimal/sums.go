package decimal

import (
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Sums is an array of exact sums. Most get one term, and then take just a float.
type Sums struct {
	// Each word is the bits of a place's one term, or else noTerm, or that plus the
	// number of its sum from 1. No finite float has such bits.
	words  []uint64
	sums   []Sum
	places []int // of the sums
}

const noTerm = 0x7ff8 << 48

// Reset makes so many sums without terms.
func (s *Sums) Reset(places int) {
	s.words, s.sums, s.places = slices.Grow(s.words[:0], places)[:places], s.sums[:0], s.places[:0]
	for i := range s.words {
		s.words[i] = noTerm
	}
}

// Add adds x, which must be finite, to the sum at a place.
func (s *Sums) Add(place int, x float64) {
	if word := &s.words[place]; *word == noTerm {
		*word = math.Float64bits(x)
		return
	}
	s.addAnother(place, x)
}

func (s *Sums) addAnother(place int, x float64) {
	word := &s.words[place]
	if *word&noTerm != noTerm {
		s.sums, s.places = append(s.sums, Sum{}), append(s.places, place)
		s.sums[len(s.sums)-1].Add(math.Float64frombits(*word))
		*word = noTerm + uint64(len(s.sums))
	}
	s.sums[*word-noTerm-1].Add(x)
}

// Totals ends the adding, and returns the sums. None is −0.
func (s *Sums) Totals() []float64 {
	for i, place := range s.places {
		s.words[place] = math.Float64bits(s.sums[i].Float())
	}
	for i, word := range s.words {
		if word == noTerm || word == 1<<63 {
			s.words[i] = 0
		}
	}
	return bulk.Recast[float64](s.words)
}

// CountFrom returns how many of the totals have several terms and at least the given magnitude.
func (s *Sums) CountFrom(least float64) (count int64) {
	totals := bulk.Recast[float64](s.words)
	for _, place := range s.places {
		if math.Abs(totals[place]) >= least {
			count++
		}
	}
	return count
}

package job

import (
	"hash/maphash"
	"slices"
)

// AreDistinct reports whether the texts that scan shows, of which there are count, all
// differ. It keeps a hash of each. A collision of hashes counts as a repeat, so the
// answer true is always right.
func (j *Job) AreDistinct(count int64, scan func(see func(string))) bool {
	const hashBytes = 8
	// Each pass takes the share of the hashes that fits in the memory.
	passes, seed := uint64(1+hashBytes*count/j.Memory), maphash.MakeSeed()
	hashes := make([]uint64, 0, uint64(count)/passes*17/16)
	for pass := range passes {
		hashes = hashes[:0]
		scan(func(text string) {
			if hash := maphash.String(seed, text); hash%passes == pass {
				hashes = append(hashes, hash)
			}
		})
		slices.Sort(hashes)
		if len(slices.Compact(hashes)) < len(hashes) {
			return false
		}
	}
	return true
}

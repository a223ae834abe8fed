package bulk

import (
	"syscall"
	"unsafe"
)

// Make is make for an array that is read or written at random. It asks for
// huge pages, which spare most page faults and misses of the address cache.
func Make[T any](n int) []T {
	const hugePage = 2 << 20
	s := make([]T, n)
	var element T
	if size := n * int(unsafe.Sizeof(element)); size >= 2*hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size)
		skip := int(-uintptr(unsafe.Pointer(&s[0])) % hugePage)
		// It is only advice: where the kernel refuses, small pages serve.
		_ = syscall.Madvise(bytes[skip:skip+(size-skip)&^(hugePage-1)], syscall.MADV_HUGEPAGE)
	}
	return s
}

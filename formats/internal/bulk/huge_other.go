//go:build !linux

package bulk

// Make is make for an array that is read or written at random.
func Make[T any](n int) []T { return make([]T, n) }

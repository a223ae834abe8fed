// Package budgettest holds the test that keeps every reader to its memory budget. It
// is a package of its own because it measures the heap of the whole process.
package budgettest

package formats

// The kinds of [Loss] in reading an archive or a workbook.
const (
	LostMembers    = "other files of the archive dropped"
	LostSheets     = "other sheets of the workbook dropped"
	LostParts      = "parts of the workbook dropped"
	LostErrorCells = "cells that hold an error dropped"
	LostFarCells   = "cells far beside the table dropped"
)

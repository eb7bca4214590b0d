package format

// Sheet is one table.
type Sheet struct{}

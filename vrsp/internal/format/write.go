package format

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// ByName returns the format that the name of an output asks for.
func ByName(path string, routingOnly bool) (Format, error) {
	if isFolder(path) || strings.HasSuffix(path, string(filepath.Separator)) {
		return CSV, nil
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case "":
		return CSV, nil
	case ".json":
		return JSON, nil
	case ".xlsx":
		return XLSX, nil
	case ".vrp":
		return VRPLIB, nil
	case ".txt":
		if routingOnly {
			return Solomon, nil
		}
		return Bernardes, nil
	}
	return "", model.Invalid("%s: the name does not tell the format: end it in .json, .xlsx, .txt or .vrp, or in / for a folder of CSV tables", path)
}

// ForPlans is ByName for an output that holds plans: XLSX or CSV.
func ForPlans(path string) (Format, error) {
	if f, _ := ByName(path, false); path != "" && (f == XLSX || f == CSV) {
		return f, nil
	}
	return "", model.Invalid("%s: plans go to a file that ends in .xlsx, or to a folder of CSV tables", path)
}

// fits returns an error that lists all that stops a format from holding an instance.
func fits(f Format, in *model.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	w, ok := codecs[f]
	if !ok {
		return model.Invalid("the %s format is not one text: it needs a file or a folder of its own", f)
	}
	if w.obstacles == nil {
		return nil
	}
	if found := w.obstacles(in); len(found) > 0 {
		return model.Invalid("%s cannot hold this instance, though JSON, xlsx and CSV can:\n  %s", w.title, strings.Join(found, "\n  "))
	}
	return nil
}

// Encode writes an instance in a text format, or says what stops it.
func Encode(w io.Writer, f Format, in *model.Instance) error {
	if err := fits(f, in); err != nil {
		return err
	}
	buffer := bufio.NewWriter(w)
	if err := codecs[f].write(buffer, in); err != nil {
		return err
	}
	return buffer.Flush()
}

// WriteFile stores an instance, whole or not at all, in any format but XLSX.
func WriteFile(path string, f Format, in *model.Instance) error {
	if f == CSV {
		return tables.WriteFolder(path, in)
	}
	if err := fits(f, in); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, func(w io.Writer) error { return codecs[f].write(w, in) })
}

// LeftOut lists the labels of an instance that a format does not store. They
// change no result.
func LeftOut(f Format, in *model.Instance) []string {
	if f != Bernardes && f != Solomon && f != VRPLIB {
		return nil
	}
	var labels []string
	if slices.ContainsFunc(in.Customers, func(c model.Customer) bool { return c.Name != "" }) ||
		slices.ContainsFunc(in.Loads, func(l model.Load) bool { return l.Name != "" }) ||
		slices.ContainsFunc(in.Products, func(p model.Product) bool { return p.Name != "" }) {
		labels = append(labels, "names")
	}
	placed := slices.ContainsFunc(parts.DepotAndCustomers(in), func(c model.Customer) bool { return c.Place != nil })
	if placed && (f == Bernardes || parts.PlacesOf(in) == nil) {
		labels = append(labels, "coordinates")
	}
	if slices.ContainsFunc(in.Customers, func(c model.Customer) bool { return c.Extra != nil }) ||
		slices.ContainsFunc(in.Loads, func(l model.Load) bool { return l.Extra != nil }) {
		labels = append(labels, "extra columns")
	}
	if f == Bernardes && in.StatedVehicles > 0 {
		labels = append(labels, "stated vehicles")
	}
	if in.Layout != "" || in.Group != "" {
		labels = append(labels, "layout and group")
	}
	if in.Clock {
		labels = append(labels, "clock times")
	}
	return labels
}

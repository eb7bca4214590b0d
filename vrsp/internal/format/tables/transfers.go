package tables

import (
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// readTransfers reads a time for each product and pair of docks. It holds only
// what the table has until it knows that to be all.
func (r *reader) readTransfers() {
	h := r.header(transfersTable, []term{productColumn, inDockColumn, outDockColumn, timeColumn}, nil)
	if h == nil || r.products == nil || !r.given(inDocksSetting) || !r.given(outDocksSetting) {
		return
	}
	type way struct{ product, from, to int }
	type entry struct {
		time float64
		row  int
	}
	in, before, found := r.in, r.Errors(), map[way]entry{}
	r.records(h, func(rec record) {
		if name := rec.field(productColumn); !r.products.has(name.Cell) && r.sums(name, true, r.products.has) {
			return
		}
		w := way{
			r.lookUp(r.products, rec.field(productColumn)),
			r.count(rec.field(inDockColumn), 1, in.InboundDocks, 0),
			r.count(rec.field(outDockColumn), 1, in.OutboundDocks, 0),
		}
		time := r.duration(rec.field(timeColumn))
		if earlier, repeated := found[w]; repeated {
			r.Add(h.sheet.AtRow(rec.row.Number), "this product and pair of docks are already in row %d", earlier.row)
		} else if w.product >= 0 && w.from > 0 && w.to > 0 {
			found[w] = entry{time, rec.row.Number}
		}
	})
	if r.Errors() > before {
		return
	}
	var times [][][]float64
	for p := 0; p < len(in.Products) && !r.Stopped(); p++ {
		times = append(times, parts.NewMatrix(in.InboundDocks, in.OutboundDocks))
		for from, row := range times[p] {
			for to := range row {
				e, ok := found[way{p, from + 1, to + 1}]
				row[to] = e.time
				if !ok {
					r.Add(h.sheet.Place, "there is no time for product %s from inbound dock %d to outbound dock %d", text.Quote(r.products.Names[p]), from+1, to+1)
				}
			}
		}
	}
	if len(times) == len(in.Products) {
		in.TransferTimes = times
	}
}

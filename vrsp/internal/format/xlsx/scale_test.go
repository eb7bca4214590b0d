package xlsx

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
)

// BenchmarkRead shows how time and memory grow with the file, in every format
// that holds a cross-dock: at 50 customers, at ten times that, and at the limit.
func BenchmarkRead(b *testing.B) {
	for _, customers := range []int{50, 500, 2000} {
		for _, f := range []format.Format{format.Bernardes, format.JSON, format.CSV, format.XLSX} {
			b.Run(fmt.Sprint(f, "/", customers), func(b *testing.B) {
				in := must(generate.Instance(generate.Recipe{Customers: customers, Loads: customers / 10}))
				path := filepath.Join(b.TempDir(), "instance")
				if f == format.XLSX {
					must(0, WriteInstance(path, in))
				} else {
					must(0, format.WriteFile(path, f, in))
				}
				size := int64(0)
				must(0, filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
					if err == nil && !info.IsDir() {
						size += info.Size()
					}
					return err
				}))
				b.SetBytes(size)
				b.ReportAllocs()
				for b.Loop() {
					must(format.ReadFile(path, options))
				}
			})
		}
	}
}

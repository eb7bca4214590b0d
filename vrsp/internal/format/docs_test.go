package format

import (
	"os"
	"regexp"
	"testing"
)

func TestTheExamplesInTheDocsAreValid(t *testing.T) {
	page, err := os.ReadFile("../../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	files, found, fleet := folder{}, map[Format]bool{}, ""
	blocks := regexp.MustCompile("(?s)(?:`([a-z_.]+)`\n)?```(csv|json|text)\n(.*?)```")
	for _, block := range blocks.FindAllStringSubmatch(string(page), -1) {
		if block[1] == "fleet.csv" {
			fleet = block[3]
			continue
		}
		if block[2] == "csv" {
			files[block[1]] = block[3]
			continue
		}
		found[detect(block[3])] = true
		if _, err := Read("example", []byte(block[3]), anyProblem); err != nil {
			t.Error(err)
		}
	}
	if _, err := files.read(t); err != nil || len(files) != 8 || len(found) != len(codecs) {
		t.Errorf("%d tables and %d other formats; error %v", len(files), len(found), err)
	}
	if in, err := files.edit(t, "settings", "vehicle capacity,12\n", "").with("fleet", fleet).read(t); err != nil || len(in.Fleet) != 3 {
		t.Errorf("with the fleet: %v, error %v", in, err)
	}
}

package columns

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the reference anew")

const referencePath = "../../../docs/columns.md"

const introduction = `<!-- Written by "go generate ./vrsp/internal/columns". Edit the definitions there. -->

# Columns

This page gives the type, unit and meaning of every column in the tables of results. A saved table has the same
definitions beside it, in a [data package](record.md#tables-for-a-co-author). A column that a section does not list
means what it does in the first section that has it.

| unit | meaning |
|---|---|
| time | the instance's unit of time, which is the minute if it has clock times or a speed; moments count from the opening |
| cost | the unit of the prices in the settings |
| %, percentage points | 5 is five in a hundred; points are a difference of two percentages |
| share | 0.05 is five in a hundred |
| km, or time | km where the instance has distances; otherwise travel time stands in |
| weight, units of product | those of the instance |
| number from 1 | it names a thing, and measures nothing |
`

func reference() string {
	page := []string{introduction}
	for _, table := range All {
		page = append(page, "## "+table.Title+"\n\n"+table.Of+"\n\n| column | type | unit | meaning |\n|---|---|---|---|")
		for _, c := range table.Columns {
			page = append(page, fmt.Sprintf("| `%s` | %s | %s | %s |", c.Name, c.Type, c.Unit, c.Meaning))
		}
		page = append(page, "")
	}
	return strings.Join(page, "\n")
}

func TestTheReferenceIsCurrent(t *testing.T) {
	if *update {
		if err := os.WriteFile(referencePath, []byte(reference()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(referencePath); err != nil || string(page) != reference() {
		t.Errorf("docs/columns.md is stale: run go generate ./vrsp/internal/columns (%v)", err)
	}
}

func TestEveryNumberHasAUnitAndEveryNameOneMeaning(t *testing.T) {
	for _, table := range All {
		for _, c := range table.Columns {
			if numeric := c.Type == Number || c.Type == Integer; numeric != (c.Unit != "") || !strings.HasSuffix(c.Meaning, ".") {
				t.Errorf("%s: %+v", table.Title, c)
			}
			if found, _ := table.Find(c.Name); found != c {
				t.Errorf("%s defines %s twice", table.Title, c.Name)
			}
		}
	}
	for _, table := range common {
		for _, c := range table.Columns {
			if found, _ := Fronts.Find(c.Name); found != c {
				t.Errorf("%s of %s is hidden by another common column", c.Name, table.Title)
			}
		}
	}
}

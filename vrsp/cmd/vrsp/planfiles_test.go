package main

import (
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestPlanFlag(t *testing.T) {
	t.Chdir(t.TempDir())
	expectExit(t, 0, "generate", "--example", "day.xlsx")
	expectRefused(t, "plans go to a file that ends in .xlsx", "solve", "day.xlsx", "--plan", "plan.pdf")

	expectExit(t, 0, "solve", "day.xlsx", "--vehicles", "3", "--plan", "plan")
	sheets, err := os.ReadFile("plan/route_sheets.csv")
	if text := string(sheets); err != nil || strings.Count(text, "\nExample,3,") != 12 || !strings.Contains(text, "Padaria São João") {
		t.Errorf("error %v, route sheets:\n%s", err, text)
	}

	for range 2 { // plans may replace plans
		expectExit(t, 0, "frontier", "day.xlsx", "--plan", "plans.xlsx")
	}
	book, err := excelize.OpenFile("plans.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	if rows, err := book.GetRows("front"); err != nil || len(rows) != 3 || rows[1][1] != "3" || rows[2][1] != "4" {
		t.Errorf("error %v, front %q", err, rows)
	}
}

package text

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbersAreReadByTheirCompany(t *testing.T) {
	const refused = -1
	for _, c := range []struct {
		word, others  string
		stated, usual byte
		want          float64
	}{
		{word: "1,5", want: 1.5},
		{word: "0,125", want: 0.125},
		{word: "1234,567", want: 1234.567},
		{word: "1,5e3", want: 1500},
		{word: "−2", want: -2},
		{word: "1,234.5", want: 1234.5},
		{word: "1.234,5", want: 1234.5},
		{word: "1.234.567", want: 1234567},
		{word: "1 234,5", want: 1234.5},
		{word: "1'234", want: 1234},
		{word: "1,234", want: refused},
		{word: "1.234", want: refused},
		{word: "1,234", usual: '.', want: refused},
		{word: "1.234", usual: '.', want: 1.234},
		{word: "1,234", others: "0,5", usual: '.', want: 1.234},
		{word: "1.234", others: "0,5", usual: '.', want: refused},
		{word: "1,234", others: "0.5", want: refused},
		{word: "1,234", others: "0,5 0.5", want: refused},
		{word: "1,234", others: "7,000.5", want: 1234},
		{word: "1.234", others: "7,000.5", want: 1.234},
		{word: "1.234", others: "7.000.000", usual: '.', want: 1234},
		{word: "1,234", others: "0.5", stated: ',', want: 1.234},
		{word: "1,234", stated: '.', want: 1234},
		{word: "1,23,4", want: refused},
		{word: "1 2", want: refused},
		{word: "1_000", want: refused},
		{word: "50%", want: refused},
		{word: "", want: refused},
	} {
		n := Notation{Survey: slices.Values(strings.Fields(c.others + " " + c.word)), Stated: c.stated, Usual: c.usual}
		if got, err := n.Parse(c.word); (err != nil) != (c.want == refused) || err == nil && got != c.want {
			t.Errorf("%+v: got %v, error %v", c, got, err)
		}
	}
}

func TestSpelledNumbersReadBackInAnyCompany(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		thousandths := rapid.Map(rapid.IntRange(-2e6, 2e6), func(n int) float64 { return float64(n) / 1000 })
		x := rapid.OneOf(thousandths, rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64)).Draw(t, "x")
		if got, err := (&Notation{Stated: ','}).Parse(Spell(x)); err != nil || got != x {
			t.Fatalf("%s reads as %v, error %v", Spell(x), got, err)
		}
	})
}

func TestClockTimes(t *testing.T) {
	for text, want := range map[string]float64{
		"8:30": 510, "08:30:30": 510.5, "8h30": 510, "8h30min": 510, "8h": 480, "8:30h": 510, "26:00": 1560,
		"8:30 PM": 1230, "12:05 am": 5, "12 p.m.": 720, "8:30:00\u202fAM": 510,
		"8": -1, "8:60": -1, "8:3": -1, "13:00 pm": -1, "8 min": -1, "8:30 min": -1, "8.30": -1,
	} {
		if got, ok := ParseClock(text); ok != (want >= 0) || ok && got != want {
			t.Errorf("%q is %v minutes (%v), want %v", text, got, ok, want)
		}
	}
}

package cell

import (
	"strings"
	"testing"
)

const declaredParameters = `import "time"
const (limit = 1.5; count = 3; small int8 = 1)
n, x, name, on, wait := 1, 0.5, "a", false, time.Second
grid, sizes, costs := []float64{}, []int{}, map[string]int{}
var (seed uint64; narrow float32)`

func TestAParameterBecomesGo(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, declaredParameters)
	for line, want := range map[string]string{
		`n 2.0`:                     `n = 2`,
		`x 2`:                       `x = 2.0`,
		`x "-inf"`:                  `x = func(zero float64) float64 { return -1 / zero }(0)`,
		`narrow "NaN"`:              `narrow = func(zero float32) float32 { return zero / zero }(0)`,
		`name "inf"`:                `name = "inf"`,
		`name 101`:                  `name = "101"`,
		`on "true"`:                 `on = true`,
		`wait "1s"`:                 `wait = 1000000000`,
		`seed 18446744073709551615`: `seed = 18446744073709551615`,
		`grid "0, 0.5"`:             `grid = []float64{0.0, 0.5}`,
		`costs {"a\"": 2}`:          `costs = map[string]int{"a\"": 2}`,
		`limit 3`:                   `const limit = 3.0`,
		`limit "inf"`:               `var limit float64 = func(zero float64) float64 { return 1 / zero }(0)`,
		`small 3`:                   `const small int8 = 3`,
		`fresh [1, 2.5]`:            `var fresh []float64 = []float64{1.0, 2.5}`,
	} {
		if got := compile(t, s, library, "%param "+line).Cell().text; got != want {
			t.Errorf("%%param %s becomes %s, want %s", line, got, want)
		}
	}
}

func TestAParameterThatDoesNotFitIsRefused(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, declaredParameters)
	for line, want := range map[string]string{
		`n 0.5`:            "cannot hold 0.5: to allow that, declare it with a decimal point",
		`n "inf"`:          "declare it with a decimal point",
		`count 0.5`:        "declare it with a decimal point",
		`n 1e-9`:           "cannot hold",
		`n "010"`:          "cannot hold",
		`sizes [1, 0.5]`:   "has the type []int",
		`costs {"a": 0.5}`: "has the type map[string]int",
		`seed -1`:          "has the type uint64",
		`small 200`:        "has the type int8",
		`narrow 1e39`:      "has the type float32",
		`wait 30`:          "has the type time.Duration",
		`x "1; panic(1)"`:  "cannot hold",
		`x nonsense`:       "is not JSON",
		`a.b 1`:            "takes a Go name",
	} {
		if err := s.Parse("In[2]", "%param "+line).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%%param %s gives %v, want %s", line, err, want)
		}
	}
}

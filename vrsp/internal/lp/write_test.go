package lp

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func sample() *Program {
	p := &Program{Comments: []string{"two\nEnd\r\x00lines"}}
	x, t := p.Binary(Label("x", 0, 12)), p.Continuous(Label("t", 1), 0.1, 7)
	free := p.Continuous(Label("free"), 0, math.Inf(1))
	p.Continuous(Label("one"), 1, 1)
	var absent Var
	p.Minimise(Of(t).Plus(-2.5, x))
	p.AtLeast(Label("eq4", 1, 2), Of(t, free, absent, free).Plus(-1e21, x), -3)
	p.AtMost(Label("cancels"), Of(t).Plus(-1, t), 0)
	p.AtMost(Label("no_limit"), Of(t), math.Inf(1))
	p.Equal(Label("impossible"), Of(absent), 1)
	return p
}

func TestFormats(t *testing.T) {
	for name, c := range map[string]struct {
		write func(io.Writer) error
		want  string
	}{
		"lp": {sample().WriteLP, `\ two End  lines
Minimize
 objective: - 2.5 x_0_12 + t_1 + 0 one
Subject To
 eq4_1_2: + t_1 + 2 free - 1e+21 x_0_12 >= -3
 impossible: 0 x_0_12 = 1
Bounds
 0.1 <= t_1 <= 7
 one = 1
Binaries
 x_0_12
End
`},
		"mps": {sample().WriteMPS, `* two End  lines
NAME          model
ROWS
 N  objective
 G  eq4_1_2
 E  impossible
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x_0_12    objective  -2.5
    x_0_12    eq4_1_2   -1e+21
    MARKER    'MARKER'                 'INTEND'
    t_1       objective  1
    t_1       eq4_1_2   1
    free      eq4_1_2   2
    one       objective  0
RHS
    RHS       eq4_1_2   -3
    RHS       impossible  1
BOUNDS
 UP BOUND     x_0_12    1
 LO BOUND     t_1       0.1
 UP BOUND     t_1       7
 FX BOUND     one       1
ENDATA
`},
	} {
		var out strings.Builder
		if err := c.write(&out); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c.want, out.String()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
		reader, closed := io.Pipe()
		reader.Close()
		if err := c.write(closed); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: a failed write gave %v", name, err)
		}
	}
}

func TestLinesAreShort(t *testing.T) {
	p := &Program{Comments: []string{strings.Repeat("ç", 1000)}}
	var sum Sum
	for i := range 300 {
		sum = sum.Plus(1.0/3, p.Binary(Label("x", i)))
	}
	p.AtMost(Label("long"), sum, 1)
	var out strings.Builder
	if err := p.WriteLP(&out); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(out.String()) {
		if len(line) > 255 || (strings.Contains(line, "ç") && line[0] != '\\') {
			t.Fatalf("bad line: %q", line)
		}
	}
}

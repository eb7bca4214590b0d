package session

import (
	"go/token"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/cell"
)

func TestCheckDirectives(t *testing.T) {
	for text, want := range map[string]string{
		"%cd a\n!ls\n$ls\n%who": "",
		"%reset -f":             "",
		"%%bash -e\n%nope":      "",
		"%who\n%nope":           "unknown command %nope: %help lists the commands",
		"%who is":               "%who takes no argument",
		"%bash":                 "write %%bash, on the first line of the cell",
		"x := 1\n%%sh":          "write %%sh, on the first line of the cell",
	} {
		var got string
		if err := checkDirectives(cell.NewScope(token.NewFileSet()).Parse("In[1]", text).Directives); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestHelpShowsCommandsAsTheyAreTyped(t *testing.T) {
	for _, usage := range []string{"%cd [FOLDER]", "%who", "%%bash [OPTIONS]", "!COMMAND"} {
		if !strings.Contains(help(), "\n"+usage+" ") {
			t.Errorf("no line starts with %s:\n%s", usage, help())
		}
	}
}

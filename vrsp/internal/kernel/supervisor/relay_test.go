package supervisor

import "testing"

func TestABatchEndsOnAWholeCharacter(t *testing.T) {
	for text, want := range map[string]int{
		"":              0,
		"a€":            4,
		"a\xe2\x82":     1,
		"a\xf0\x9f\x98": 1,
		"a\xff":         2, // never becomes a character, so it is not waited for
		"\x82\x82":      2,
	} {
		if got := wholeCharacters([]byte(text)); got != want {
			t.Errorf("wholeCharacters(%q) = %d, want %d", text, got, want)
		}
	}
}

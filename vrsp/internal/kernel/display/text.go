package display

import (
	"fmt"
	"reflect"
	"strings"
)

// A value's text is whole up to maxText bytes. Of a longer one, the two ends are shown.
const (
	maxText = 32 << 10
	head    = 2000
	tail    = 500
)

// plainText is %v, shortened if that is huge.
func plainText(value any) string {
	v := reflect.ValueOf(value)
	var text string
	if v.Kind() == reflect.Slice && v.NumMethod() == 0 && v.Len() > maxText {
		// Printing all of it only to drop the middle could take minutes.
		text = fmt.Sprint(v.Slice(0, head).Interface()) + fmt.Sprint(v.Slice(v.Len()-tail, v.Len()).Interface())
	} else {
		text = fmt.Sprint(value)
		if len(text) <= maxText {
			return text
		}
	}
	size := fmt.Sprintf("%d bytes", len(text))
	if kind := v.Kind(); kind == reflect.Slice || kind == reflect.Array || kind == reflect.Map {
		size = fmt.Sprintf("%d elements", v.Len())
	}
	start, end := text[:head], text[len(text)-tail:]
	// Half a number would read as another number.
	if i := strings.LastIndexAny(start, " \n"); i > head/2 {
		start = start[:i]
	}
	if i := strings.IndexAny(end, " \n"); i < tail/2 {
		end = end[i+1:]
	}
	return strings.ToValidUTF8(start+" … "+end, "") + "\n(shortened from " + size + "; fmt.Println prints it all)"
}

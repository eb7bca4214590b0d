package text

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// MinutesPerDay turns a spreadsheet's times, which count days, into minutes.
const MinutesPerDay = 24 * 60

// MaxClock is the latest clock time, in minutes. A spreadsheet's time past it
// is a date.
const MaxClock = 31 * MinutesPerDay

// Clock is a time in minutes after midnight. Past 24:00 it is on a later day.
type Clock float64

// String writes the time to the second: 08:30, or 08:30:15.
func (c Clock) String() string { return strings.TrimSuffix(c.WithSeconds(), ":00") }

// WithSeconds writes every time in one form: 08:30:00, or 25:10:15 on the next day.
func (c Clock) WithSeconds() string {
	seconds := int64(math.Round(60 * float64(c)))
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// Minutes turns a spreadsheet's time into minutes. It rounds to milliseconds,
// so that 08:20 is 500 exactly.
func Minutes(days float64) float64 { return math.Round(days*MinutesPerDay*60_000) / 60_000 }

var (
	// 8:30, 8:30:15, 8h30, 8h, 8:30h, 8:30 pm, 8 pm
	clockText = regexp.MustCompile(`(?i)^(\d{1,3})(?:[:h]([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)?[\s\x{a0}\x{202f}]*(h|min|[ap]\.?m\.?)?$`)
	// 2026-03-04 08:30, 2026-03-04T08:30, 4/3/2026 8:30 am, 04.03.26, 08:30
	datedText = regexp.MustCompile(`^(\d{4}|\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d?)[T, ]+(.+)$`)
)

// ParseClock reads a clock time, or a duration written as one, in minutes.
func ParseClock(text string) (float64, bool) {
	m := clockText.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	suffix := strings.ToLower(m[4])
	if m[2] == "" && (suffix == "" || suffix == "min") || suffix == "min" && strings.Contains(text, ":") {
		return 0, false
	}
	hours, _ := strconv.Atoi(m[1])
	minutes, _ := strconv.Atoi(m[2])
	seconds, _ := Plain(m[3])
	if suffix != "" && (suffix[0] == 'a' || suffix[0] == 'p') {
		if hours < 1 || hours > 12 {
			return 0, false
		}
		hours %= 12
		if suffix[0] == 'p' {
			hours += 12
		}
	}
	return (float64(3600*hours+60*minutes) + seconds) / 60, true
}

// ParseDated reads a date with a clock time. It returns the minutes after midnight,
// and the date in days after the start of 1970: read with the day before the month,
// and then after it, if either can be. There are no days for another text.
func ParseDated(s string) (minutes float64, days []int) {
	m := datedText.FindStringSubmatch(s)
	if m == nil {
		return 0, nil
	}
	minutes, ok := ParseClock(m[4])
	layouts := []string{"2006 1 2", "2 1 2006", "1 2 2006", "2 1 06", "1 2 06"}
	for _, layout := range layouts {
		if date, err := time.Parse(layout, strings.Join(m[1:4], " ")); ok && err == nil {
			days = append(days, int(date.Unix()/(60*MinutesPerDay)))
		}
	}
	return minutes, days
}

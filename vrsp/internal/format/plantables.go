package format

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func (c *Companion) writtenPlans(in *model.Instance) (plans []StoredPlan, err error) {
	written, err := tables.ReadPlans(c.path, c.sheets, in)
	for _, w := range written {
		plans = append(plans, StoredPlan{Conditions{Settings: new(settingsIn(w.Settings, model.SettingsOf(in)))}, w.Plan, true})
	}
	return plans, err
}

var namedNumber = regexp.MustCompile(`(horizon|operating|earliness|lateness|travel|vehicle|CO₂|transfer rate) ([^,; ]+)`)

// settingsIn reads back what Settings.String has written. A number that is the
// instance's own but for rounding keeps all its digits.
func settingsIn(line string, own model.Settings) model.Settings {
	if line == "" {
		return own
	}
	s := own
	s.VehicleCost, s.CO2Cost = 0, 0 // which the line then leaves out
	fields := map[string]*float64{
		"horizon": &s.Horizon, "operating": &s.OperatingCost, "earliness": &s.EarlinessCost, "lateness": &s.LatenessCost,
		"travel": &s.TravelCost, "vehicle": &s.VehicleCost, "CO₂": &s.CO2Cost, "transfer rate": &s.TransferRate,
	}
	digits := map[string]int{"horizon": 10, "transfer rate": 6}
	for _, m := range namedNumber.FindAllStringSubmatch(line, -1) {
		name, word := m[1], m[2]
		x, err := strconv.ParseFloat(word, 64)
		switch {
		case word == "none":
			*fields[name] = math.Inf(1)
		case err == nil && (digits[name] == 0 || fmt.Sprintf("%.*g", digits[name], *fields[name]) != word):
			*fields[name] = x
		}
	}
	for _, d := range []model.DockDistance{model.Absolute, model.Signed} {
		if strings.Contains(line, string(d)+" dock distance") {
			s.DockDistance = d
		}
	}
	return s
}

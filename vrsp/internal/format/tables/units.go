package tables

import (
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A dimension is a kind of unit, by the words that a message has for it.
type dimension string

const (
	timeUnit   dimension = "time"
	massUnit   dimension = "weight"
	volumeUnit dimension = "volume"
	lengthUnit dimension = "distance"
	moneyUnit  dimension = "money"
	angleUnit  dimension = "angle"
	palletUnit dimension = "pallets"
	itemUnit   dimension = "goods"
)

// A unit's size is in the one that an instance has: minutes, kg, m³ or km.
type unit struct {
	dimension
	size float64
	name string
}

// minutesAndSeconds is the unit under which 2:30 is not two and a half hours.
const minutesAndSeconds = "mmss"

// units holds each unit by its spellings, which are joined words of wordsOf.
var units = func() map[string]unit {
	all := map[string]unit{}
	add := func(d dimension, size float64, spellings string) {
		name, _, _ := strings.Cut(spellings, " ")
		for spelling := range setOf(spellings) {
			all[spelling] = unit{d, size, name}
		}
	}
	add(timeUnit, 1, "minutes minute min mins minutos minuto")
	add(timeUnit, 1, minutesAndSeconds+" minsec")
	add(timeUnit, 60, "hours hour h hr hrs hs horas hora")
	add(timeUnit, 1.0/60, "seconds second s sec secs seg segundos segundo")
	add(timeUnit, text.MinutesPerDay, "days day d dias dia")
	add(massUnit, 1, "kg kgs kilo kilos kilogram kilograms quilo quilos quilogramas kgco2 kgco2e")
	add(massUnit, 1000, "tonnes tonne t ton tons metrictons metrictonnes tonelada toneladas tco2 tco2e")
	add(massUnit, 0.001, "grams gram g gramas gco2 gco2e")
	add(massUnit, 0.45359237, "pounds pound lb lbs libras")
	add(volumeUnit, 1, "m3 cbm cum cubicm cubicmetres cubicmeters cubicmetre cubicmeter metroscubicos")
	add(volumeUnit, 1e-3, "litres litre liters liter l lt ltr litros litro dm3")
	add(volumeUnit, 1e-6, "cm3 cc ml millilitres milliliters mililitros")
	add(volumeUnit, 0.028316846592, "ft3 cuft cft cubicfeet cubicfoot")
	add(lengthUnit, 1, "km kms kilometres kilometers kilometre kilometer quilometros quilometro")
	add(lengthUnit, 1e-3, "m metres meters metre meter metros metro")
	add(lengthUnit, 1.609344, "miles mile mi milhas milha")
	add(angleUnit, 1, "degrees degree deg ° graus dd")
	add(palletUnit, 1, "pallets pallet paletes palete plt pal europallets eurpallets palletspaces palletplaces palletpositions")
	add(itemUnit, 1, "units unit un und unidades unidade items item pieces piece pcs pecas")
	add(itemUnit, 1, "cases case boxes box cartons caixas caixa cx")
	for _, currency := range []string{"€ eur euro euros", "$ usd us$ dollars dollar", "r$ brl reais", "£ gbp", "¥ jpy", "chf", "cad", "aud"} {
		add(moneyUnit, 1, currency)
	}
	return all
}()

// idleWords, in a remark, say nothing about a unit.
var idleWords = setOf(`in em of de da do the a an for one each cada optional required opcional obrigatorio approx approximate
	estimated estimate average avg mean estimado medio media max maximum maximo total whole number count no n qty integer decimal
	net gross time times travel tempo tempos viagem distance distancia cost custo local clock hh hhmm hmm mm ss 24h am pm wgs84 co2 co2e
	trip route vehicles trucks veiculos rota stop visit delivery customer store order load truck vehicle dock docks parada entrega cliente pedido carga veiculo docas
	qtd qtde quantity quantidade amount value valor nr num id input actual real standard default typical fixo soft flexible only
	east north west south horizontal vertical leste norte utc gmt cet cest brt est start end inicio fim handling road matrix matriz
	factor fator ratio new old final copy draft updated today novo copia hoje
	monday tuesday wednesday thursday friday saturday sunday segunda terca quarta quinta sexta sabado domingo`)

var (
	shorthands = strings.NewReplacer(" kph ", " km / h ", " kmh ", " km / h ", " kmph ", " km / h ", " mph ", " mi / h ",
		" per ", " / ", " por ", " / ", " h mm ", " ")
	// Such as "planned" and "previsto", in which no unit ends.
	participle = regexp.MustCompile(`..(?:ed|ado|ido|sto)$`)
	// A version or a count, but no power of ten, which would be a scale.
	serial, powerOfTen = regexp.MustCompile(`^[vw]?\d+$`), regexp.MustCompile(`^1?0+$`)
)

// A measure is one unit, or one over another. Either may be absent.
type measure struct{ of, per unit }

// measureOf reads a remark such as "km/h" or "in minutes per pallet". It also
// returns the words that it does not know.
func measureOf(remark string) (m measure, unknown []string) {
	side := func(phrase string) unit {
		words := strings.Fields(phrase)
		if u, ok := units[strings.Join(words, "")]; ok {
			return u
		}
		words = slices.DeleteFunc(words, func(w string) bool { return idleWords[w] || participle.MatchString(w) })
		u, ok := units[strings.Join(words, "")]
		if numbered := len(words) == 1 && serial.MatchString(words[0]) && !powerOfTen.MatchString(words[0]); !ok && !numbered {
			unknown = append(unknown, words...)
		}
		return u
	}
	of, per, _ := strings.Cut(shorthands.Replace(" "+strings.Join(wordsOf(remark), "  ")+" "), "/")
	m.of, m.per = side(of), side(per)
	return m, unknown
}

// IsUnit reports whether a text names a unit, and nothing else.
func IsUnit(s string) bool {
	m, unknown := measureOf(s)
	return m != measure{} && unknown == nil
}

// isCurrency reports whether a text names one, and nothing else.
func isCurrency(s string) bool { return units[strings.Join(wordsOf(s), "")].dimension == moneyUnit }

// A quantity is what a column or a setting measures.
type quantity struct {
	of, per dimension
	each    dimension // what it is for one of, which a unit may repeat
	wants   string    // ends a message about a wrong unit
}

var (
	aTime            = &quantity{of: timeUnit, wants: "a time, in min, h or s"}
	aMoment          = &quantity{of: timeUnit, wants: "a clock time, or a time in min, h or s"}
	aRate            = &quantity{of: timeUnit, per: volumeUnit, wants: "a time for each m³"}
	aTimePerPallet   = &quantity{of: timeUnit, each: palletUnit, wants: "a time for one pallet, in min, h or s"}
	aTimePerUnit     = &quantity{of: timeUnit, each: itemUnit, wants: "a time for one unit, in min, h or s"}
	distancesAsTimes = &quantity{of: timeUnit, wants: `a travel time, unless you add the setting "speed" for distances`}
	aCoordinate      = &quantity{of: timeUnit, wants: `travel time; or km, with the setting "speed"; for degrees, name the columns "latitude" and "longitude"`}
	anAngle          = &quantity{of: angleUnit, wants: "decimal degrees"}
	aDistance        = &quantity{of: lengthUnit, wants: "a distance, in km, m or miles"}
	aSpeed           = &quantity{of: lengthUnit, per: timeUnit, wants: "a speed, in km/h, mph or m/s"}
	aWeight          = &quantity{of: massUnit, wants: "a weight, in kg, t or lb"}
	aVolume          = &quantity{of: volumeUnit, each: itemUnit, wants: "the volume of one unit, in m³, L, cm³ or ft³"}
	anEmission       = &quantity{of: massUnit, per: lengthUnit, wants: "kg or g for each km or mile"}
	aPrice           = &quantity{of: moneyUnit, per: timeUnit, wants: "money for each min, h or s"}
	aCO2Price        = &quantity{of: moneyUnit, per: massUnit, wants: "money for each kg or t"}
	aCost            = &quantity{of: moneyUnit, wants: "a sum of money"}
	inPallets        = &quantity{of: palletUnit, wants: `a number of pallets; a weight goes in the column "weight" and the setting "weight capacity"`}
	aNumber          = &quantity{wants: "a plain number"}
)

// fit returns a measure as the quantity takes it, and whether it can.
func (q *quantity) fit(m measure) (measure, bool) {
	switch {
	case q.of == timeUnit && m.of.name == "m":
		m.of = units["min"]
	case q.of == timeUnit && m.of.name == "units": // of time
		m.of = unit{}
	case q == inPallets && m.of.name == "€": // EUR pallets
		m.of = unit{}
	case q.of == moneyUnit && q.per != "" && m.of.dimension == q.per && m.per == unit{}:
		m = measure{per: m.of}
	case q == aSpeed && (m.of == unit{}) != (m.per == unit{}):
		return m, false
	}
	if m.per.dimension == q.each || q == aPrice && m.per.name == "units" {
		m.per = unit{}
	}
	return m, (m.of == unit{} || m.of.dimension == q.of) && (m.per == unit{} || m.per.dimension == q.per)
}

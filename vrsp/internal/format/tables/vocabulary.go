package tables

import (
	"regexp"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A term is the name of a table, a column or a setting: the spelling that we
// write, and then the others that we read, parted by |. Letter case, accents,
// spaces and punctuation do not count.
type term string

func (t term) spellings() []string { return strings.Split(string(t), "|") }
func (t term) String() string      { name, _, _ := strings.Cut(string(t), "|"); return name }

// The tables.
const (
	settingsTable  term = "settings|setting|parameters|configurações|configuração|parâmetros|definições"
	customersTable term = "customers|customer|clientes"
	ordersTable    term = "orders|order|pedidos|encomendas"
	loadsTable     term = "inbound loads|loads|cargas de entrada|cargas"
	productsTable  term = "products|product|produtos"
	timesTable     term = "travel times|travel time|tempos de viagem|tempo de viagem|tempos de percurso|distances|distâncias"
	costsTable     term = "travel costs|travel cost|custos de viagem|custo de viagem|custos de percurso"
	transfersTable term = "transfer times|transfer time|tempos de transferência|tempo de transferência"
)

var allTables = []term{settingsTable, customersTable, ordersTable, loadsTable, productsTable, timesTable, costsTable, transfersTable}

// The columns.
const (
	settingColumn term = "setting|parameter|key|name|configuração|parâmetro|definição|chave|nome"
	valueColumn   term = "value|valor"

	customerName  term = "name|customer|customer name|nome|cliente|nome do cliente"
	xColumn       term = "x|x coordinate|xcoord|coordenada x"
	yColumn       term = "y|y coordinate|ycoord|coordenada y"
	startColumn   term = "window start|earliest|ready time|início da janela|início janela|janela início|início"
	endColumn     term = "window end|latest|due date|fim da janela|fim janela|janela fim|fim"
	palletsColumn term = "pallets|paletes|palete|pallet"
	serviceColumn term = "service time|service|tempo de serviço|serviço|tempo de atendimento|atendimento"

	productName  term = "name|product|product name|nome|produto|nome do produto"
	volumeColumn term = "volume|unit volume|volume unitário"

	customerColumn  term = "customer|cliente"
	productColumn   term = "product|produto"
	unitsColumn     term = "units|quantity|unidades|quantidade"
	loadColumn      term = "load|name|inbound load|carga|nome|carga de entrada"
	unloadingColumn term = "unloading time|unloading|tempo de descarga|descarga|tempo de descarregamento"

	fromColumn term = "from|origin|de|origem"
	toColumn   term = "to|destination|para|destino"
	timeColumn term = "time|travel time|transfer time|value|tempo|tempo de viagem|tempo de transferência|valor"
	costColumn term = "cost|travel cost|value|custo|custo de viagem|valor"

	inDockColumn  term = "inbound dock|doca de entrada"
	outDockColumn term = "outbound dock|doca de saída"
)

// The settings.
const (
	formatSetting      term = "format|formato"
	nameSetting        term = "name|instance|nome|instância"
	sourceSetting      term = "source|fonte"
	inDocksSetting     term = "inbound docks|docas de entrada"
	outDocksSetting    term = "outbound docks|docas de saída"
	capacitySetting    term = "vehicle capacity|capacity|capacidade do veículo|capacidade"
	loadingSetting     term = "loading time per pallet|loading time|tempo de carregamento por palete|tempo de carregamento"
	changeoverSetting  term = "changeover time|changeover|tempo de troca"
	serviceSetting     term = "service time per pallet|tempo de serviço por palete|tempo de atendimento por palete"
	xSetting           term = "cross-dock x|depot x|x do cross-dock|x do depósito"
	ySetting           term = "cross-dock y|depot y|y do cross-dock|y do depósito"
	openingSetting     term = "opening|opening time|abertura|hora de abertura"
	horizonSetting     term = "horizon|horizonte"
	operatingSetting   term = "operating cost|custo operacional|custo de operação" //nolint:misspell // Portuguese
	earlinessSetting   term = "earliness cost|custo de adiantamento|custo de antecipação"
	latenessSetting    term = "lateness cost|custo de atraso"
	travelCostSetting  term = "travel cost|custo de viagem"
	rateSetting        term = "transfer rate|taxa de transferência"
	distanceSetting    term = "dock distance|distância entre docas"
	routingOnlySetting term = "routing only|somente roteamento|apenas roteamento"
	decimalSetting     term = "decimal mark|decimal separator|separador decimal"
)

var allSettings = []term{
	formatSetting, nameSetting, sourceSetting, inDocksSetting, outDocksSetting, capacitySetting, loadingSetting,
	changeoverSetting, serviceSetting, xSetting, ySetting, openingSetting, horizonSetting, operatingSetting,
	earlinessSetting, latenessSetting, travelCostSetting, rateSetting, distanceSetting, routingOnlySetting, decimalSetting,
}

// The words that a cell may hold.
const (
	crossDock term = "cross-dock|depot|depósito|centro de distribuição"
	total     term = "total|totals|grand total|sum|totais|total geral|soma"
	none      term = "none|nenhum|nenhuma"
	yes       term = "yes|true|sim|verdadeiro|1"
	no        term = "no|false|não|falso|0"
	absolute  term = "absolute|absoluta"
	signed    term = "signed|com sinal"
	point     term = "point|ponto"
	comma     term = "comma|vírgula"
)

// A glossary finds terms by any of their spellings.
type glossary map[string]term

func glossaryOf(terms ...term) glossary {
	g := glossary{}
	for _, t := range terms {
		for _, spelling := range t.spellings() {
			g[text.Keyword(spelling)] = t
		}
	}
	return g
}

// A remark in brackets, such as a unit, may follow a term.
var remark = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]\W*$`)

func withoutRemark(text string) string {
	if !strings.ContainsAny(text, "([") {
		return text
	}
	return remark.ReplaceAllString(text, "")
}

// find returns the term that a text spells, or "".
func (g glossary) find(content string) term {
	if len(content) > 200 {
		return ""
	}
	return g[text.Keyword(withoutRemark(content))]
}

func (t term) is(text string) bool { return glossaryOf(t).find(text) == t }

// misspeltAs reports whether a text is a slip of the finger away from the term.
func (t term) misspeltAs(content string) bool {
	best, edits := text.Nearest(withoutRemark(content), t.spellings())
	return edits <= min(2, len(best)/5)
}

func spellingsOf(terms []term) []string {
	var all []string
	for _, t := range terms {
		all = append(all, t.spellings()...)
	}
	return all
}

var timeUnits = glossaryOf("minutes|min|mins|minute|minutos", "hours|h|hr|hrs|hour|horas", "seconds|s|sec|secs|segundos")

// timeUnit returns the unit of time that a header names in brackets, or "".
func timeUnit(header string) string {
	if m := remark.FindStringSubmatch(header); m != nil {
		return timeUnits.find(m[1]).String()
	}
	return ""
}

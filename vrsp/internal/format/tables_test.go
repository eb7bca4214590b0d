package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestPortugueseTables(t *testing.T) {
	in, err := folder{
		"Configurações.csv": "Parâmetro;Valor\nNome;Terça\nDocas de entrada;1\nDocas de saída;2\nCapacidade do veículo;16\nTEMPOS;\n" +
			"Tempo de carregamento por palete;2\nTempo de troca (min);3\nTempo de serviço por palete;1,5\nHorizonte;300\nDistância entre docas;absoluta\n",
		"clientes.csv": "Cliente;Inicio da janela;Fim da janela (min);Paletes\nSão João;100;110;4\nSilva, Ltda;120;150,5;7\n",
		"pedidos.csv":  "Cliente;Produto;Quantidade\nSão João;Rice;50\nSão João;Oil;8\nSilva, Ltda;Beans;42\nSilva, Ltda;Oil;2\nsão  joão;RICE;10\n",
		"cargas.csv":   "Carga;Tempo de descarga;Produto;Unidades\nNorth;;Rice;60\nSouth;35;Beans;42\nNorth;20;Oil;6\nSouth;;Oil;4\n",
		"produtos.csv": "Produto;Volume (m³)\nRice;0,08\nBeans;0,1\nOil;1,125\n",
		"tempos_de_viagem.csv": "De;Para;Tempo\nDepósito;São João;15,25\nDepósito;Silva, Ltda;18\nSão João;Depósito;16\n" +
			"São João;Silva, Ltda;32,5\nSilva, Ltda;Depósito;18\nSilva, Ltda;São João;31\n",
	}.read(t)
	expectEqual(t, named(), in, err)
}

// onTheClock is the fixture with an opening at 06:00.
func onTheClock(t *testing.T) folder {
	return tablesFixture(t).
		edit(t, "settings", "horizon,300", "horizon,11:00\nopening,6h", "time,3", "time,0:03").
		edit(t, "customers", "100,110,4,6", "7:40,110 min,4,6 min", "120,150.5", "8:00 am,08:30:30")
}

func TestTablesOnTheClock(t *testing.T) {
	want := named()
	want.Clock, want.Opening = true, 360
	in, err := onTheClock(t).read(t)
	expectEqual(t, want, in, err)

	want.Customers[0].Earliest = 0
	in, err = onTheClock(t).edit(t, "customers", "7:40", "5:00").read(t)
	expectEqual(t, want, in, err)
}

func TestHalfAMatrixAndDroppedCustomers(t *testing.T) {
	want := named()
	want.TravelTimes = [][]float64{{0, 16, 18}, {16, 0, 31}, {18, 31, 0}}
	in, err := tablesFixture(t).with("travel_times", ",depot,Gone,São João,\"Silva, Ltda\"\ndepot,-\nGone,1\nSão João,16,2\n\"Silva, Ltda\",18,3,31\n").read(t)
	expectData(t, want, in, err)
	expectWarnings(t, in, err, `not used in solving: column "Gone" of travel_times.csv; row 3 of travel_times.csv (no customer has that name)`)
}

func TestTheDecimalMarkSettlesANumber(t *testing.T) {
	for mark, horizon := range map[string]float64{"point": 1234, "comma": 1.234} {
		want := named()
		want.Settings.Horizon = horizon
		files := tablesFixture(t).edit(t, "settings", "300", "\"1,234\"\ndecimal mark,"+mark).edit(t, "products", "1.125", "1.1250")
		in, err := files.read(t)
		expectEqual(t, want, in, err)
	}
}

func TestBadTables(t *testing.T) {
	clean := func() folder { return tablesFixture(t) }
	var crowd strings.Builder
	for i := range model.MaxCustomers {
		fmt.Fprintf(&crowd, "c%d,,,,,1,1\n", i)
	}
	const transferHeader = "product,inbound dock,outbound dock,time\nRice,1,1,2\nRice,1,2,2\nBeans,1,1,2\nBeans,1,2,2\nOil,1,1,2\n"
	for _, c := range []struct {
		files folder
		want  []string
	}{
		{clean().edit(t, "settings", "capacity,16", "capacity,6", "horizon", "horison").edit(t, "orders", "Beans", "Baens").edit(t, "products", "0.08", "-1").edit(t, "travel_times", "31", "far"), []string{
			`settings.csv: row 8, cell A8 (setting): the setting "horison" is unknown; did you mean "horizon"?`,
			`products.csv: row 2, cell B2 (volume): -1 cannot be negative`,
			`orders.csv: row 4, cell B4 (product): there is no product "Baens"; did you mean "Beans"?`,
			`travel_times.csv: row 4, cell C4: "far" is not a number`,
			`customers.csv: row 3, cell F3 (pallets): customer Silva, Ltda orders 7 pallets, more than the vehicle capacity of 6`,
		}},
		{clean().edit(t, "orders", "Rice,60", `Rice,"1,234"`), []string{`orders.csv: row 2, cell C2 (units): "1,234" is ambiguous: write 1234 if the mark parts thousands, or 1,2340 if it is a decimal mark; or add the setting "decimal mark"`}},
		{clean().with("products", "name;volume\nRice;1\nBeans;1\nOil;1.125\n"), []string{`products.csv: row 4, cell B4 (volume): "1.125" is ambiguous`}},
		{clean().edit(t, "products", "1.125", "1,125"), []string{"products.csv: row 4: the row has 3 cells, but the header has 2"}},
		{clean().with("products", "name,volume,note\nRice,0,08,\nBeans,1,\nOil,1,\n"), []string{"products.csv: row 2: the row has 4 cells, but the header has 3"}},
		{clean().edit(t, "orders", "Oil,8", "Oil,9"), []string{"inbound_loads.csv: row 5, cell D5 (units): supply differs from demand for product Oil: the loads carry 10 units and the customers order 11"}},
		{clean().edit(t, "orders", "São João,Oil", "Sao Joao,Oil"), []string{`row 3, cell A3 (customer): there is no customer "Sao Joao"; did you mean "São João"?`}},
		{clean().edit(t, "orders", "Oil,8", "Oil,"), []string{"row 3, cell C3 (units): it is empty"}},
		{clean().edit(t, "orders", `Ltda",Oil`, "Ltda,Oil"), []string{"orders.csv: row 5: a quotation mark is never closed"}},
		{clean().edit(t, "products", "Oil", "Rice,1\nOil"), []string{`row 4, cell A4 (name): the product "Rice" is already in row 2`}},
		{clean().edit(t, "inbound_loads", "South,35,Oil", "South,30,Oil"), []string{"row 5, cell B5 (unloading time): the load takes 30 here but 35 in row 4"}},
		{clean().edit(t, "inbound_loads", "North,,", "Nort,,"), []string{`row 3, cell B3 (unloading time): the load "Nort" has no unloading time; did you mean "North"?`}},
		{clean().edit(t, "customers", "window end", "shut"), []string{`customers.csv: row 1: the header has no column "window end"`}},
		{clean().edit(t, "customers", "service time", "servce time"), []string{`row 1, cell G1: the column "servce time" is unknown; did you mean "service time"?`}},
		{clean().edit(t, "customers", "name,x", "name,Pallets"), []string{`row 1, cell F1: "pallets" names a column that the header already has`}},
		{clean().edit(t, "customers", "4,6", "4.5,"), []string{"cell F2 (pallets): 4.5 is not a whole number", "cell G2 (service time): it is empty"}},
		{clean().edit(t, "customers", "100,110", "8:00,9:00"), []string{`cell E2 (window end): "9:00" is a clock time: add the setting "opening"`}},
		{onTheClock(t).edit(t, "customers", "7:40", "8"), []string{"cell D2 (window start): 8 is ambiguous among clock times"}},
		{onTheClock(t).edit(t, "customers", "110 min", "7:00"), []string{"cell E2 (window end): the window ends at 07:00, before it starts at 07:40"}},
		{onTheClock(t).edit(t, "settings", "11:00", "02:00"), []string{"(horizon): 02:00 is before the opening at 06:00: write 26:00 for the next day"}},
		{onTheClock(t).edit(t, "settings", "11:00", "none").edit(t, "customers", "7:40,110 min", "1:00,"), []string{"(window start): 01:00 is before the opening"}},
		{clean().edit(t, "settings", "changeover time,3\n", ""), []string{`settings.csv: the setting "changeover time" is missing`}},
		{clean().edit(t, "settings", "name,", "format,4\nname,"), []string{"row 2, cell B2 (format): this is format 4"}},
		{clean().edit(t, "travel_times", "16,0", ",0"), []string{`row 3, cell B3: the way from "São João" to "cross-dock" is missing`}},
		{clean().edit(t, "travel_times", ",São João", ",São Jão"), []string{`row 1: there is no column for "São João"; is "São Jão" meant?`}},
		{clean().edit(t, "travel_times", "São João,16,0,32.5\n", ""), []string{`travel_times.csv: there is no row for "São João"`}},
		{clean().with("travel_times", "0,1,2\n1,0,2\n2,2,0\n"), []string{`travel_times.csv: row 1: there is no header: it has "cross-dock" and the customers' names`}},
		{clean().with("transfer_times", transferHeader), []string{`there is no time for product "Oil" from inbound dock 1 to outbound dock 2`}},
		{clean().with("transfer_times", transferHeader+"Oil,1,3,2\n"), []string{"row 7, cell C7 (outbound dock): 3 is past the limit of 2"}},
		{clean().with("travel_cots", ""), []string{`travel_cots.csv: the table "travel_cots" is unknown; did you mean "travel costs"?`}},
		{clean().with("produtos", "nome,volume\n"), []string{`produtos.csv: this is a second table of products`}},
		{clean().without("orders"), []string{`.: there is no table "orders"`}},
		{clean().with("orders", ""), []string{`orders.csv: row 1: there is no header with the columns "customer", "product", "units"`}},
		{clean().without("travel_times"), []string{`"cross-dock x" is missing`, `"cross-dock y" is missing`}},
		{clean().without("travel_times").withRows("settings", "depot x,0", "depot y,0"), []string{"cell B2 (x): customer São João has no coordinates", "cell B3 (x)"}},
		{clean().edit(t, "customers", "São", crowd.String()+"São"), []string{"row 2002, cell A2002 (name): there are more customers than the limit of 2000"}},
		{clean().with("orders", strings.Repeat(",", grid.MaxColumns)), []string{"orders.csv: row 1: there are more columns than the limit of 16384"}},
	} {
		_, err := c.files.read(t)
		expectErrors(t, err, c.want...)
	}
}

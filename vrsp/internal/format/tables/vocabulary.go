package tables

// The tables.
const (
	settingsTable  term = "settings|setting|parameters|configurações|configuração|parâmetros|definições||config|configuration|params"
	customersTable term = "customers|customer|clientes||stores|shops|clients|lojas"
	ordersTable    term = "orders|order|pedidos|encomendas||customer orders|order lines"
	loadsTable     term = "inbound loads|loads|cargas de entrada|cargas||inbound load|inbound|inbound trucks"
	productsTable  term = "products|product|produtos||items|skus"
	fleetTable     term = "fleet|vehicle types|frota|tipos de veículo|tipos de veículos||vehicles|trucks|truck types|fleets|veículos|caminhões"
	timesTable     term = "travel times|travel time|tempos de viagem|tempo de viagem|tempos de percurso||driving times|drive times|time matrix|matriz de tempos"
	distancesTable term = "distances|distâncias||distance|distância|travel distances|road distances"
	costsTable     term = "travel costs|travel cost|custos de viagem|custo de viagem|custos de percurso||cost matrix|matriz de custos"
	transfersTable term = "transfer times|transfer time|tempos de transferência|tempo de transferência"
)

var allTables = []term{settingsTable, customersTable, ordersTable, loadsTable, productsTable, fleetTable, timesTable, distancesTable, costsTable, transfersTable}

// The columns. A customer's own prices have the names of the settings.
const (
	settingColumn term = "setting|parameter|key|name|configuração|parâmetro|definição|chave|nome"
	valueColumn   term = "value|valor"
	unitColumn    term = "unit||units|unidade|unidades"
	noteColumn    term = "note||notes|comment|comments|description|meaning|nota|notas|observação|observações|descrição"

	customerName  term = "name|customer|customer name|nome|cliente|nome do cliente||store|store name|shop|client|loja"
	xColumn       term = "x|x coordinate|xcoord|coordenada x"
	yColumn       term = "y|y coordinate|ycoord|coordenada y"
	latColumn     term = "latitude|lat"
	lonColumn     term = "longitude|lon||long|lng"
	startColumn   term = "window start|earliest|ready time|início da janela|início janela|janela início|início||time window start|window from|start of window|start|from|opens|de"
	endColumn     term = "window end|latest|due date|fim da janela|fim janela|janela fim|fim||time window end|window to|end of window|end|to|until|closes|até"
	palletsColumn term = "pallets|paletes|palete|pallet"
	serviceColumn term = "service time|service|tempo de serviço|serviço|tempo de atendimento|atendimento"
	weightColumn  term = "weight|peso||order weight|total weight|gross weight|peso do pedido|peso total"
	hardColumn    term = "hard window|hard|janela rígida|rígida||hard time window|strict window|janela obrigatória|janela fixa"
	typesColumn   term = "vehicle types|vehicle type|tipos de veículo|tipos de veículos|tipo de veículo||allowed vehicle types|allowed vehicles|allowed types|truck types|truck type|veículos permitidos|tipos permitidos"

	// A vehicle type's weight capacity and CO₂ factors have the names of the settings.
	typeName        term = "name|vehicle type|nome|tipo de veículo||type|type name|vehicle|truck|truck type|tipo|veículo|caminhão"
	capacityColumn  term = "capacity|capacidade||vehicle capacity|pallet capacity|pallets|capacidade do veículo|paletes"
	countColumn     term = "count|quantidade||number|quantity|qty|available|vehicles available|number of vehicles|no of vehicles|number of trucks|no of trucks|número|nº de veículos|número de veículos|disponíveis|qtd|qtde"
	fixedCostColumn term = "fixed cost|custo fixo||vehicle cost|cost per vehicle|custo do veículo|custo por veículo"
	factorColumn    term = "travel factor|fator de viagem||travel cost factor|cost factor|fator de custo|fator de custo de viagem|fator de percurso"
	workColumn      term = "max work|trabalho máximo|jornada máxima||maximum work|max work time|max working time|work limit|jornada|tempo máximo de trabalho"
	rangeColumn     term = "max distance|distância máxima||maximum distance|range|max range|autonomia|alcance"

	productName  term = "name|product|product name|nome|produto|nome do produto||item|sku"
	volumeColumn term = "volume|unit volume|volume unitário"

	customerColumn  term = "customer|cliente||customer name|store|shop|client|loja"
	productColumn   term = "product|produto||product name|item|sku"
	unitsColumn     term = "units|quantity|unidades|quantidade||qty|qtd|qtde"
	loadColumn      term = "load|name|inbound load|carga|nome|carga de entrada||truck|caminhão"
	unloadingColumn term = "unloading time|unloading|tempo de descarga|descarga|tempo de descarregamento||unload time"
	arrivalColumn   term = "arrival|arrival time|chegada|hora de chegada|horário de chegada||arrives|arrives at|eta|time of arrival|expected arrival|truck arrival"

	fromColumn     term = "from|origin|de|origem"
	toColumn       term = "to|destination|para|destino"
	timeColumn     term = "time|travel time|transfer time|value|tempo|tempo de viagem|tempo de transferência|valor||duration|duração|minutes|hours|seconds|minutos|horas"
	distanceColumn term = "distance|distância||value|valor|km|miles"
	costColumn     term = "cost|travel cost|value|custo|custo de viagem|valor"

	inDockColumn  term = "inbound dock|doca de entrada"
	outDockColumn term = "outbound dock|doca de saída"
)

// The columns of the customers and the loads that format 2 brought. A header that
// is nearly one of them may well be the user's own: height is not weight.
var (
	laterCustomerColumns = []term{latColumn, lonColumn, weightColumn, hardColumn, earlinessSetting, latenessSetting}
	laterLoadColumns     = []term{arrivalColumn}
)

// The settings.
const (
	formatSetting      term = "format|formato"
	nameSetting        term = "name|instance|nome|instância"
	sourceSetting      term = "source|fonte"
	layoutSetting      term = "layout|leiaute|disposição"
	groupSetting       term = "group|grupo"
	inDocksSetting     term = "inbound docks|docas de entrada"
	outDocksSetting    term = "outbound docks|docas de saída"
	capacitySetting    term = "vehicle capacity|capacity|capacidade do veículo|capacidade||truck capacity"
	weightSetting      term = "weight capacity|capacidade de peso||weight limit|max weight|maximum weight|payload|capacidade em peso|limite de peso|peso máximo"
	loadingSetting     term = "loading time per pallet|loading time|tempo de carregamento por palete|tempo de carregamento"
	changeoverSetting  term = "changeover time|changeover|tempo de troca"
	serviceSetting     term = "service time per pallet|tempo de serviço por palete|tempo de atendimento por palete"
	xSetting           term = "cross-dock x|depot x|x do cross-dock|x do depósito"
	ySetting           term = "cross-dock y|depot y|y do cross-dock|y do depósito"
	latSetting         term = "cross-dock latitude|depot latitude|latitude do cross-dock|latitude do depósito||cross-dock lat|depot lat|latitude"
	lonSetting         term = "cross-dock longitude|depot longitude|longitude do cross-dock|longitude do depósito||cross-dock lon|depot lon|longitude"
	speedSetting       term = "speed|velocidade||average speed|vehicle speed|velocidade média"
	detourSetting      term = "detour|desvio||detour factor|fator de desvio"
	emptySetting       term = "co2 empty|co2 vazio"
	fullSetting        term = "co2 full|co2 cheio||co2 carregado"
	co2CostSetting     term = "co2 cost|custo de co2|custo do co2||co2 price|carbon price|carbon cost|custo co2|preço do co2|preço de co2|preço do carbono|custo do carbono"
	openingSetting     term = "opening|opening time|abertura|hora de abertura"
	horizonSetting     term = "horizon|horizonte"
	operatingSetting   term = "operating cost|custo operacional|custo de operação"
	earlinessSetting   term = "earliness cost|custo de adiantamento|custo de antecipação"
	latenessSetting    term = "lateness cost|custo de atraso"
	travelCostSetting  term = "travel cost|custo de viagem"
	vehicleCostSetting term = "vehicle cost|custo do veículo|custo por veículo||cost per vehicle|fixed cost|custo fixo"
	rateSetting        term = "transfer rate|taxa de transferência"
	distanceSetting    term = "dock distance|distância entre docas"
	routingOnlySetting term = "routing only|somente roteamento|apenas roteamento"
	statedSetting      term = "stated vehicles|veículos declarados"
	decimalSetting     term = "decimal mark|decimal separator|separador decimal"
)

var allSettings = []term{
	formatSetting, nameSetting, sourceSetting, layoutSetting, groupSetting,
	inDocksSetting, outDocksSetting, capacitySetting, weightSetting, loadingSetting,
	changeoverSetting, serviceSetting, xSetting, ySetting, latSetting, lonSetting, speedSetting, detourSetting, emptySetting,
	fullSetting, openingSetting, horizonSetting, operatingSetting, earlinessSetting, latenessSetting, travelCostSetting,
	vehicleCostSetting, co2CostSetting, rateSetting, distanceSetting, routingOnlySetting, statedSetting, decimalSetting,
}

// quantities says what each column and setting measures, if it takes a unit.
var quantities = map[term]*quantity{
	startColumn: aMoment, endColumn: aMoment, arrivalColumn: aMoment, openingSetting: aMoment, horizonSetting: aMoment,
	serviceColumn: aTime, unloadingColumn: aTime, changeoverSetting: aTime,
	loadingSetting: aTimePerPallet, serviceSetting: aTimePerPallet, timeColumn: aTimePerUnit,
	xColumn: aCoordinate, yColumn: aCoordinate, xSetting: aCoordinate, ySetting: aCoordinate,
	latColumn: anAngle, lonColumn: anAngle, latSetting: anAngle, lonSetting: anAngle,
	operatingSetting: aPrice, earlinessSetting: aPrice, latenessSetting: aPrice, travelCostSetting: aPrice, vehicleCostSetting: aCost,
	palletsColumn: inPallets, capacitySetting: inPallets, weightColumn: aWeight, weightSetting: aWeight, volumeColumn: aVolume,
	speedSetting: aSpeed, emptySetting: anEmission, fullSetting: anEmission,
	inDocksSetting: aNumber, outDocksSetting: aNumber, detourSetting: aNumber, rateSetting: aRate,
	capacityColumn: inPallets, countColumn: aNumber, fixedCostColumn: aCost, factorColumn: aNumber, workColumn: aTime, rangeColumn: aDistance,
	co2CostSetting: aCO2Price,
}

// dashes stand in a cell for no value.
const dashes = "-–—"

// The words that a cell may hold.
const (
	crossDock term = "cross-dock|depot|depósito|centro de distribuição"
	total     term = "total|totals|grand total|subtotal|subtotals|sum|sums|totais|total geral|soma|somatório|σ"
	none      term = "none|nenhum|nenhuma"
	noLimit   term = "unlimited|no limit|any|ilimitado|ilimitada|ilimitados|sem limite"
	anyType   term = "all|any|todos|qualquer"
	yes       term = "yes|true|sim|verdadeiro|1|y|s|x"
	no        term = "no|false|não|falso|0|n"
	hard      term = yes + "|hard|rígida"
	soft      term = no + "|soft|flexível"
	absolute  term = "absolute|absoluta"
	signed    term = "signed|com sinal"
	point     term = "point|ponto"
	comma     term = "comma|vírgula"
	fleet     term = "vehicles|number of vehicles|max vehicles|trucks|number of trucks|fleet|fleet size|veículos|número de veículos|frota"
)

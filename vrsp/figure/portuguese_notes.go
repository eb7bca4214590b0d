package figure

// portugueseNotes has the pieces of the notes that package vrsp puts on its tables,
// and that captions repeat. {name} is a user's name; any other blank is a number, a
// range or "none".
var portugueseNotes = map[english]string{
	// Sources, statuses and rules for η.
	"original":                            "originais",
	"stand-in":                            "substitutas",
	"own":                                 "próprias",
	"proven optimal":                      "otimalidade provada",
	"proven optimal for the given routes": "otimalidade provada para as rotas dadas",
	"{1} of {2} proven optimal for the given routes": "{1} de {2} com otimalidade provada para as rotas dadas",
	"proven infeasible":                      "inviabilidade provada",
	"NOT PROVEN optimal":                     "SEM PROVA de otimalidade",
	"UNKNOWN (no plan, no proof)":            "DESCONHECIDO (sem solução nem prova)",
	"{1} of {2} proven optimal":              "{1} de {2} com otimalidade provada",
	"{1} of {2} proven infeasible":           "{1} de {2} com inviabilidade provada",
	"{1} of {2} NOT PROVEN optimal":          "{1} de {2} SEM PROVA de otimalidade",
	"{1} of {2} UNKNOWN (no plan, no proof)": "{1} de {2} DESCONHECIDOS (sem solução nem prova)",
	"floor({1} × least cost)":                "piso({1} × custo mínimo)",
	"fixed":                                  "fixo",
	"range":                                  "amplitude",
	"mean rise ≤ {1}%":                       "acréscimo médio ≤ {1}%",
	"worst rise ≤ {1}%":                      "pior acréscimo ≤ {1}%",

	// Settings. Those that a panel's title shows too are worded in portuguese.
	"horizon none":                     "sem horizonte",
	"costs":                            "custos",
	"transfer rate {1}":                "taxa de transferência {1}",
	"absolute":                         "absoluta",
	"signed":                           "com sinal",
	"absolute dock distance":           "distância absoluta entre docas",
	"signed dock distance":             "distância com sinal entre docas",
	"absolute or signed dock distance": "distância absoluta ou com sinal entre docas",
	"own transfer times":               "tempos de transferência próprios",
	"routing only, hard windows":       "somente roteamento, janelas rígidas",

	// Delays.
	"{1} draws":                                "{1} sorteios",
	"{1} given days":                           "{1} dias dados",
	"seed {1}":                                 "semente {1}",
	"arrival delay none":                       "chegadas sem atraso",
	"arrival delay always {1}":                 "atraso de chegada sempre de {1}",
	"arrival delay uniform from {1} to {2}":    "atraso de chegada uniforme de {1} a {2}",
	"arrival delay one of {1} observed values": "atraso de chegada entre {1} valores observados",
	"slowdown none":                            "viagens sem lentidão",
	"slowdown always {1}":                      "fator de lentidão sempre de {1}",
	"slowdown uniform from {1} to {2}":         "fator de lentidão uniforme de {1} a {2}",
	"slowdown one of {1} observed values":      "fator de lentidão entre {1} valores observados",

	// Scenarios.
	"base":                     "base",
	"inbound docks {1}":        "docas de entrada {1}",
	"outbound docks {1}":       "docas de saída {1}",
	"capacity {1}":             "capacidade {1}",
	"demand factor {1}":        "fator da demanda {1}",
	"window factor {1}":        "fator das janelas {1}",
	"fleet {name}":             "frota {name}",
	"{1} different ones":       "{1} diferentes",
	"edited stand-in":          "substitutas alteradas",
	"edited from the paper's":  "alteradas a partir das do artigo",
	"customer {1} gets {2}":    "o cliente {1} recebe {2}",
	"and {1} more get several": "e mais {1} recebem várias",

	"added docks have the transfer times of the last one":                                 "as docas acrescentadas têm os tempos de transferência da última",
	"orders that outgrow the vehicles are split into deliveries at the same place":        "os pedidos que não cabem nos veículos são divididos em entregas no mesmo local",
	"up to {1} pairs lack a value on one side and are left out, which may bias the means": "até {1} pares não têm valor de um dos lados e ficam de fora, o que pode enviesar as médias",

	// Estimates.
	"the intervals":           "os intervalos",
	"the intervals of prices": "os intervalos de preços",
	"as better plans may exist where a curve is not proven": "pois pode haver soluções melhores onde a curva não foi provada",
	"the prices":            "os preços",
	"the calibrated values": "os valores calibrados",
	"the marginal costs, the hull and the knee":             "os custos marginais, a envoltória e o joelho",
	"as better plans may exist where a front is not proven": "pois pode haver soluções melhores onde a fronteira não foi provada",

	// Notes.
	"travel time stands in for distance, so only relative changes in CO₂ mean anything": "o tempo de viagem substitui a distância, de modo que só as variações relativas do CO₂ têm significado",
	"some loads carry a surplus, which stays on the floor":                              "algumas cargas trazem excedente, que fica no cross-dock",
	"the loads carry a surplus, which stays on the floor":                               "as cargas trazem excedente, que fica no cross-dock",
	"{1} of product {name}":                     "{1} do produto {name}",
	"and some of {1} more":                      "e algo de mais {1}",
	"distances are straight lines, not rounded": "as distâncias são em linha reta, sem arredondamento",
	"distances are straight lines, rounded to the nearest multiple of {1}": "as distâncias são em linha reta, arredondadas ao múltiplo de {1} mais próximo",
	"distances are straight lines, rounded down to a multiple of {1}":      "as distâncias são em linha reta, arredondadas para baixo a um múltiplo de {1}",
	"distances are straight lines, rounded up to a multiple of {1}":        "as distâncias são em linha reta, arredondadas para cima a um múltiplo de {1}",

	// Warnings.
	"eta is 0, so every alpha below 1 gives the least cost: give a larger eta":                                "η é 0, de modo que todo α menor que 1 dá o custo mínimo: use um η maior",
	"different instances are called {name}: give each its own Name":                                           "instâncias diferentes se chamam {name}: dê um nome a cada uma",
	"{1} of {2} settings have a result with no plan":                                                          "{1} de {2} configurações têm um resultado sem solução",
	"{1} of {2} settings have a result with no proof":                                                         "{1} de {2} configurações têm um resultado sem prova",
	"{1} of {2} settings lack a value of {name}, so its indices rest on {3} of {4} samples and may be biased": "{1} de {2} configurações não têm valor de {name}, de modo que seus índices se baseiam em {3} de {4} amostras e podem ter viés",
}

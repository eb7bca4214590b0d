"""Completion and inspection. In each sample, | is the cursor."""

import pytest
from kernel_client import HANG, PROJECT

SET_UP = f"""
import ("strings"; "{PROJECT}")
type base struct{{ serial int }}
// A truck takes pallets away.
type truck struct {{
    base
    pallets int // how many it holds
    Plate string
}}
// load adds pallets.
func (t *truck) load(n int) {{}}
// fleetSize counts trucks.
func fleetSize(trucks []truck) int {{ return len(trucks) }}
fleet, größe := []truck{{{{}}}}, 1
// spare waits in the yard.
var spare truck
var builder strings.Builder
"""


@pytest.fixture(scope="module")
def client(shared_kernel):
    shared_kernel.value("%reset\n" + SET_UP)
    return shared_kernel.client


def ask(method, sample):
    return method(sample.replace("|", ""), sample.index("|"), reply=True, timeout=HANG)["content"]


@pytest.mark.parametrize(
    ("sample", "replaced", "matches"),
    [
        ("flee|", "flee", ["fleet", "fleetSize"]),
        ("fleet[0].|", "", ["Plate", "base", "load", "pallets", "serial"]),
        ("builder.WriteS|", "WriteS", ["WriteString"]),
        ("builder.add|", "add", []),
        ("strings.NewRep|", "NewRep", ["NewReplacer"]),
        ("strings.NewReader(``).ReadB|", "ReadB", ["ReadByte"]),
        ("strco|", "strco", ["strconv"]),
        ("strconv.Ito|", "Ito", ["Itoa"]),
        ('import "sort"\nsort.Float64sA|', "Float64sA", ["Float64sAreSorted"]),
        ("set, _ := vrsp.Paper()\nset[0].Customers|", "Customers", ["Customers"]),
        ("for _, lorry := range fleet {\n\tif lorry.pal|", "pal", ["pallets"]),
        ("func f(cargo int) {\n\tprintln(car|, 1)\n}", "car", ["cargo"]),
        ("defer spare.lo|", "lo", ["load"]),
        ("truck{Pla|", "Pla", ["Plate"]),
        ('_ = "😀😀"; grö|; _ = 1', "grö", ["größe"]),
        ("Displ|", "Displ", ["Display"]),
        ("fallt|", "fallt", ["fallthrough"]),
        ('import "encoding/cs|', "encoding/cs", ["encoding/csv"]),
        ('import (\n\t"os"\n\t"container/ri|"\n)', "container/ri", ["container/ring"]),
        ("%re|", "%re", ["%replace", "%require", "%reset"]),
        ("// flee|", "flee", []),
        ("}) nothing.|", "", []),
    ],
)
def test_complete(client, sample, replaced, matches):
    reply = ask(client.complete, sample)
    assert reply["matches"] == matches
    assert sample[reply["cursor_start"] : reply["cursor_end"] + 1] == replaced + "|"


@pytest.mark.parametrize(
    ("sample", "expected"),
    [
        (
            "strings.Rep|eat",
            ["func strings.Repeat(s string, count int) string", "Repeat returns a new string"],
        ),
        ('strings.Repeat("😀(", len(fleet), |', ["func strings.Repeat("]),
        ("strings.Repeat(|)", ["func strings.Repeat("]),
        ("builder.Len|", ["Len() int", "number of accumulated bytes"]),
        ("strin|gs", ['import "strings"', "Package strings implements"]),
        ("strconv.Itoa|", ["func strconv.Itoa(i int) string"]),
        ("vrsp.Frontier(|", ["ctx context.Context", "\n\nFrontier "]),
        ("fleetSize|", ["func fleetSize(trucks []truck) int", "fleetSize counts trucks."]),
        ("fleet[0].load(|", ["load(n int)", "load adds pallets."]),
        ("spare.pallets|", ["pallets int", "how many it holds"]),
        ("spare|", ["var spare truck", "waits in the yard"]),
        ("truck|", ["pallets int", "load(n int)", "A truck takes pallets away."]),
        ("// fresh is new.\nfunc fresh() {}\nfresh|()", ["fresh is new."]),
        ("ctx|", ["context.Context", "interrupt"]),
    ],
)
def test_inspect(client, sample, expected):
    text = ask(client.inspect, sample)["data"]["text/plain"]
    assert [part for part in expected if part not in text] == [], text


@pytest.mark.parametrize("sample", ["|", "nothing|", "strings.Nothing|", '"fleet|"', ")(|"])
def test_inspect_finds_nothing(client, sample):
    reply = ask(client.inspect, sample)
    assert (reply["status"], reply["found"], reply["data"]) == ("ok", False, {})

package figure_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
)

func ExampleSweep() {
	runs, err := vrsp.Sweep(context.Background(), vrsp.Set{smallDay("Monday")}, vrsp.Alphas(0, 0.25, 0.5, 0.75, 1))
	if err != nil {
		log.Fatal(err)
	}
	f := figure.Sweep(runs)
	f.Width = figure.Column
	f.Plots()[0].Y.Label.Text = "Custo (R$)"

	dir, err := os.MkdirTemp("", "figure")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	if err := f.Save(filepath.Join(dir, "sweep")); err != nil {
		log.Fatal(err)
	}
	files, _ := os.ReadDir(dir)
	fmt.Println(files)
	// Output: [- sweep.pdf - sweep.png - sweep.svg]
}

func ExampleGantt() {
	front, err := vrsp.Frontier(context.Background(), smallDay("Monday"))
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range figure.Gantt(front.Fullest()).Plots() {
		fmt.Println(p.Y.Label.Text)
	}
	// Output:
	// Inbound dock
	// Outbound dock
	// Vehicle
}

func ExampleStyle() {
	runs, err := vrsp.Sweep(context.Background(), vrsp.Set{smallDay("Segunda")}, vrsp.Alphas(0, 0.25, 0.5, 0.75, 1))
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "figure")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	f := figure.Sweep(runs).In(figure.Style{Language: "pt", Font: "serif", Greyscale: true})
	if err := f.SaveWidths(filepath.Join(dir, "figura2.pdf"), 85, 180); err != nil {
		log.Fatal(err)
	}
	files, _ := os.ReadDir(dir)
	fmt.Println(files, f.Labels()["Idle (%)"])
	// Output: [- figura2-180mm.pdf - figura2-85mm.pdf] Ociosidade (%)
}

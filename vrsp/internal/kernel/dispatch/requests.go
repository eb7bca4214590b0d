package dispatch

import (
	"context"
	"runtime"
	"strings"
	"unicode/utf8"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

func (s *Server) kernelInfo(context.Context, *wire.Message) (content, error) {
	return content{
		"status":                 "ok",
		"protocol_version":       wire.Version,
		"implementation":         "vrsp",
		"implementation_version": s.version,
		"language_info": content{
			"name":            "go",
			"version":         strings.TrimPrefix(runtime.Version(), "go"),
			"mimetype":        "text/x-go",
			"file_extension":  ".go",
			"pygments_lexer":  "go",
			"codemirror_mode": "go",
		},
		"banner":     "Go (vrsp): compiled cells that keep their values. Type %help for help.",
		"debugger":   false,
		"help_links": []content{{"text": "Go packages", "url": "https://pkg.go.dev/std"}},
	}, nil
}

func (s *Server) interruptCell(context.Context, *wire.Message) (content, error) {
	s.Interrupt()
	return content{"status": "ok"}, nil
}

func (s *Server) shutdown(_ context.Context, request *wire.Message) (content, error) {
	var fields struct{ Restart bool }
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	reply := content{"status": "ok", "restart": fields.Restart}
	s.sockets.Publish(request, "shutdown_reply", reply)
	return reply, nil
}

func (s *Server) complete(ctx context.Context, request *wire.Message) (content, error) {
	code, cursor, err := decodeCursor(request)
	if err != nil {
		return nil, err
	}
	matches, start := s.engine.Complete(ctx, code, cursor)
	return content{
		"status":       "ok",
		"matches":      append([]string{}, matches...),
		"cursor_start": utf8.RuneCountInString(code[:start]),
		"cursor_end":   utf8.RuneCountInString(code[:cursor]),
		"metadata":     content{},
	}, nil
}

func (s *Server) inspect(ctx context.Context, request *wire.Message) (content, error) {
	code, cursor, err := decodeCursor(request)
	if err != nil {
		return nil, err
	}
	data := output.Bundle{}
	if text := s.engine.Inspect(ctx, code, cursor); text != "" {
		data = output.Text(text)
	}
	return content{"status": "ok", "found": len(data) > 0, "data": data, "metadata": content{}}, nil
}

// decodeCursor returns a request's code, and its cursor in bytes where Jupyter
// counts code points. A cursor that is absent or out of range is at the end.
func decodeCursor(request *wire.Message) (code string, cursor int, err error) {
	fields := struct {
		Code   string
		Cursor int `json:"cursor_pos"`
	}{Cursor: -1}
	if err := decode(request, &fields); err != nil {
		return "", 0, err
	}
	for offset := range fields.Code {
		if fields.Cursor == 0 {
			return fields.Code, offset, nil
		}
		fields.Cursor--
	}
	return fields.Code, len(fields.Code), nil
}

func (s *Server) isComplete(_ context.Context, request *wire.Message) (content, error) {
	var fields struct{ Code string }
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	status, indent := s.engine.IsComplete(fields.Code)
	reply := content{"status": status}
	if status == "incomplete" {
		reply["indent"] = indent
	}
	return reply, nil
}

package cell

import (
	"bytes"
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Directive is a line of a cell that is not Go.
type Directive struct {
	Name     string // the word after %, or Shell
	Argument string
	Script   string // the rest of the cell, with its lines in place, if the directive takes it
	offset   int
}

// The directives that run in the worker, in order with the statements.
const (
	Shell = "!"
	Chdir = "cd"
)

// Time is the directive that may be followed by code on its line.
const Time = "time"

// chunkKind says where a piece of a cell goes in a Go file.
type chunkKind int

const (
	statementChunk chunkKind = iota
	importChunk
	declarationChunk
	packageChunk
)

// chunk is a run of tokens up to a semicolon outside all brackets.
type chunk struct {
	kind       chunkKind
	start, end int
}

// layout is a cell cut into chunks and directives.
type layout struct {
	code       []byte // the cell with its directives blanked
	chunks     []chunk
	directives []Directive
	open       []token.Token // brackets that are not closed, outermost first
	stray      int           // the offset of a closing bracket that was never opened, or -1
	unfinished bool          // the cell ends in a raw string, a comment or an expression
}

var (
	directiveLine = regexp.MustCompile(`^(?:%%?(\w*)|[!$])((?:\\\n|.)*)`)
	scriptCell    = regexp.MustCompile(`^\s*%(%(?:bash|sh))\b(.*)`)
	negatedName   = regexp.MustCompile(`^![!(\s]*([\pL_][\pL\pN_]*)`)
)

// split cuts a cell up. isKnown tells whether a name is declared, since "!done" is Go
// while "!ls" is a shell line.
func split(text string, isKnown func(string) bool) layout {
	code := []byte(text)
	if match := scriptCell.FindStringSubmatchIndex(text); match != nil {
		d := Directive{Name: text[match[2]:match[3]], Argument: strings.TrimSpace(text[match[4]:match[5]]), offset: match[2]}
		blank(code[:match[1]])
		d.Script = string(code) + "\n"
		return layout{directives: []Directive{d}, stray: -1}
	}
	var directives []Directive
	for {
		l, at := scan(code, isKnown)
		if at < 0 {
			l.directives = directives
			return l
		}
		match := directiveLine.FindSubmatchIndex(code[at:])
		d := Directive{Name: Shell, Argument: strings.TrimSpace(string(code[at+match[4] : at+match[5]])), offset: at}
		end := at + match[1]
		if match[2] >= 0 {
			d.Name = string(code[at+match[2] : at+match[3]])
		}
		if d.Name == Time {
			d.Argument, end = "", at+match[3]
		}
		directives = append(directives, d)
		blank(code[at:end])
	}
}

// scan returns the layout of code, or the offset of its first directive.
func scan(code []byte, isKnown func(string) bool) (l layout, directive int) {
	l = layout{code: code, stray: -1}
	file := token.NewFileSet().AddFile("", -1, len(code))
	var s scanner.Scanner
	s.Init(file, code, func(_ token.Position, message string) {
		l.unfinished = l.unfinished || message == "raw string literal not terminated" || message == "comment not terminated"
	}, 0)

	var tokens []token.Token // of the current chunk, outside brackets
	var start, end int
	named := map[string]bool{}
	for {
		pos, tok, literal := s.Scan()
		offset := file.Offset(pos)
		if len(tokens) == 0 {
			if tok != token.EOF && startsDirective(code, offset, func(name string) bool { return named[name] || isKnown(name) }) {
				return l, offset
			}
			start = offset
		}
		if tok != token.EOF && literal != "\n" {
			end = offset + width(tok, literal, code[offset:])
		}
		if tok == token.EOF || tok == token.SEMICOLON && len(l.open) == 0 {
			if len(tokens) > 0 || literal == ";" {
				l.chunks = append(l.chunks, chunk{classify(tokens), start, end})
			}
			if tok == token.EOF {
				l.unfinished = l.unfinished || len(tokens) > 0
				return l, -1
			}
			tokens = nil
			continue
		}
		if tok == token.IDENT {
			named[literal] = true
		}
		if len(l.open) == 0 {
			tokens = append(tokens, tok)
		}
		l.trackBracket(tok, offset)
	}
}

// width returns the length of the token with which code starts. The scanner's literal can
// differ from it: a raw string loses its carriage returns, and a bad byte becomes U+FFFD.
func width(tok token.Token, literal string, code []byte) int {
	switch {
	case tok == token.ILLEGAL:
		_, size := utf8.DecodeRune(code)
		return size
	case strings.HasPrefix(literal, "`"):
		inside, _, _ := bytes.Cut(code[1:], []byte("`"))
		return min(len(inside)+len("``"), len(code))
	case literal != "":
		return len(literal)
	}
	return len(tok.String())
}

func (l *layout) trackBracket(tok token.Token, offset int) {
	switch tok {
	case token.LPAREN, token.LBRACK, token.LBRACE:
		l.open = append(l.open, tok)
	case token.RPAREN, token.RBRACK, token.RBRACE:
		if len(l.open) > 0 {
			l.open = l.open[:len(l.open)-1]
		} else if l.stray < 0 {
			l.stray = offset
		}
	default:
	}
}

// startsDirective tells whether a directive starts at offset, where a statement could.
func startsDirective(code []byte, offset int, isKnown func(string) bool) bool {
	if offset >= len(code) || !strings.Contains("%!$", string(code[offset])) {
		return false
	}
	if before := code[bytes.LastIndexByte(code[:offset], '\n')+1 : offset]; len(bytes.TrimSpace(before)) > 0 {
		return false
	}
	line, _, _ := bytes.Cut(code[offset:], []byte("\n"))
	name := negatedName.FindSubmatch(line)
	if !bytes.HasPrefix(line, []byte("!(")) && (name == nil || !isKnown(string(name[1]))) {
		return true
	}
	_, err := parser.ParseExpr(string(line))
	return err != nil
}

// classify tells a chunk's kind from its tokens, in which a bracket stands for all
// that it encloses. Variables are declared by statements, as they are set in order.
func classify(tokens []token.Token) chunkKind {
	tokens = append(tokens, token.EOF, token.EOF, token.EOF, token.EOF)
	switch tokens[0] {
	case token.PACKAGE:
		return packageChunk
	case token.IMPORT:
		return importChunk
	case token.TYPE, token.CONST:
		return declarationChunk
	case token.FUNC:
		isMethod := tokens[1] == token.LPAREN && tokens[2] == token.IDENT &&
			(tokens[3] == token.LPAREN || tokens[3] == token.LBRACK && tokens[4] == token.LPAREN)
		if tokens[1] == token.IDENT || isMethod {
			return declarationChunk
		}
	default:
	}
	return statementChunk
}

// only returns the code with the chunks of other kinds blanked, so that offsets stay.
func (l layout) only(kind chunkKind) []byte {
	code := bytes.Clone(l.code)
	for _, c := range l.chunks {
		if c.kind != kind {
			blank(code[c.start:c.end])
		}
	}
	return code
}

// closers returns the brackets that close what is open.
func (l layout) closers() string {
	closing := map[token.Token]string{token.LPAREN: ")", token.LBRACK: "]", token.LBRACE: "}"}
	var text string
	for _, tok := range l.open {
		text = closing[tok] + text
	}
	return text
}

func blank(text []byte) {
	for i, b := range text {
		if b != '\n' {
			text[i] = ' '
		}
	}
}

package frame

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"

	"golang.org/x/text/unicode/norm"
)

// letterCommand sets a letter that pdflatex may lack. Its arguments are the
// letter, its UTF-16, and a substitute from the fonts that every TeX has. It
// tries the letter first, as the document may have a font for it. Either way,
// the letter is what a reader copies from the PDF.
const (
	letterCommand    = `\frameletter`
	letterDefinition = `\providecommand\frameletter[3]{\leavevmode\begingroup\gdef\frameletterform{#1}%
  \setbox0\hbox{\def\GenericError##1##2##3##4{\gdef\frameletterform{#3}}#1}%
  \def\framespan##1{\ifdefined\pdfliteral\ifnum\pdfoutput>0 \pdfliteral page{##1}\fi\fi}%
  \framespan{/Span<</ActualText<FEFF#2>>>BDC}\frameletterform\framespan{EMC}\endgroup}%
`
)

// latexEscapes are what is always spelled out.
var latexEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '&': `\&`, '%': `\%`, '$': `\$`, '#': `\#`, '_': `\_`, '{': `\{`, '}': `\}`,
	'~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': "{[}", ']': "{]}", '*': "{*}", // a row's \\ would take these as its options
	'"': `\texttt{\char34}`, '`': "{`}", // babel and ligatures would change these
	'–': "{--}", 'α': `$\alpha$`, 'η': `$\eta$`, 'ε': `$\varepsilon$`, 'λ': `$\lambda$`,
	'∞': `$\infty$`, '₀': `$_0$`, '₂': `$_2$`, '≥': `$\geq$`, '≤': `$\leq$`, '→': `$\to$`, '−': "$-$",
}

// substitutes stand for letters and signs that the document's fonts lack.
var substitutes = func() map[rune]string {
	table := map[rune]string{
		'«': `$\scriptstyle\ll$`, '»': `$\scriptstyle\gg$`, '‹': `$\scriptstyle<$`, '›': `$\scriptstyle>$`, '„': ",,", '‚': ",",
		'Đ': `\rlap{-}D`, 'Ð': `\rlap{-}D`, 'đ': `d\llap{\raise.8ex\hbox{-}}`, 'ð': `$\partial$`, 'Þ': "Th", 'þ': "th",
		'≈': `$\approx$`, '≠': `$\neq$`, '√': `$\surd$`, '∑': `$\Sigma$`, '∆': `$\Delta$`, '′': "$'$", '↔': `$\leftrightarrow$`,
	}
	for first, names := range map[rune]string{
		'Α': `A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega`,
		'α': `\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`,
		'₀': `_0 _1 _2 _3 _4 _5 _6 _7 _8 _9`,
		'⁴': `^4 ^5 ^6 ^7 ^8 ^9 ^+ ^-`,
	} {
		for i, name := range strings.Fields(names) {
			table[first+rune(i)] = `$\mathrm{` + name + "}$"
		}
	}
	return table
}()

// accents are the formats that put a combining mark on a letter.
var accents = map[rune]string{
	0x300: "\\`{%s}", 0x301: `\'{%s}`, 0x302: `\^{%s}`, 0x303: `\~{%s}`, 0x304: `\={%s}`, 0x306: `\u{%s}`, 0x307: `\.{%s}`,
	0x308: `\"{%s}`, 0x30a: `\r{%s}`, 0x30b: `\H{%s}`, 0x30c: `\v{%s}`, 0x323: `\d{%s}`, 0x326: `\c{%s}`, 0x327: `\c{%s}`,
	0x328: `%s\llap{\lower.6ex\hbox{$\scriptstyle\lhook$}}`,
}

// substitute builds a letter from its base and the first accent that TeX has.
// What it cannot build shows as its code point.
func substitute(r rune) (spelling string, built bool) {
	parts := []rune(norm.NFD.String(string(r)))
	base, known := substitutes[parts[0]]
	if !known && (parts[0] > unicode.MaxASCII || !unicode.IsLetter(parts[0])) {
		return fmt.Sprintf(`{\tiny[U+%04X]}`, r), false
	}
	if !known {
		base = string(parts[0])
	}
	for _, mark := range parts[1:] {
		if format, ok := accents[mark]; ok {
			return fmt.Sprintf(format, base), true
		}
	}
	return base, true
}

// native reports whether every LaTeX sets a character that has no escape.
func native(r rune) bool {
	return r <= unicode.MaxASCII || r >= 'À' && r <= 'ÿ' && !strings.ContainsRune("ÐðÞþ×÷", r)
}

func latexLetter(r rune) string {
	if escape, ok := latexEscapes[r]; ok {
		return escape
	}
	switch {
	case native(r):
		return string(r)
	case unicode.IsSpace(r):
		return " "
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return "" // they take no room
	}
	code := ""
	for _, unit := range utf16.Encode([]rune{r}) {
		code += fmt.Sprintf("%04X", unit)
	}
	spelling, _ := substitute(r)
	return fmt.Sprintf("%s{%c}{%s}{%s}", letterCommand, r, code, spelling)
}

// latexText spells a text so that it compiles, and shows as it is written.
func latexText(text string) string { return spellOut(text, false) }

// latexParagraph is latexText in which even a very long word can break.
func latexParagraph(text string) string { return spellOut(text, true) }

func spellOut(text string, breakable bool) string {
	var out strings.Builder
	previous, unbroken := ' ', 0.0
	for _, r := range norm.NFC.String(text) {
		unbroken += letterWidth(r)
		if r == ' ' {
			unbroken = 0
		} else if breakable && unbroken > widestText-1 {
			out.WriteString(`\allowbreak{}`)
			unbroken = letterWidth(r)
		}
		if r == previous && strings.ContainsRune("-',", r) {
			out.WriteString("{}") // no ligature
		}
		out.WriteString(latexLetter(r))
		previous = r
	}
	return out.String()
}

// latexWidth is, in em, at least the width of a text in Computer Modern.
func latexWidth(text string) (width float64) {
	for _, r := range text {
		width += letterWidth(r)
	}
	return width
}

func letterWidth(r rune) float64 {
	switch {
	case strings.ContainsRune(" ijlft.,:;!'()[]-|", r):
		return 0.39
	case strings.ContainsRune("0123456789_acegorszI/–", r):
		return 0.5
	case strings.ContainsRune("MWm%ÆŒæœ∞→—…", r):
		return 1.03
	case r >= 'a' && r <= 'z' && r != 'w':
		return 0.56
	case native(r) || latexEscapes[r] != "":
		return 0.79
	}
	if _, built := substitute(r); built {
		return 1.03
	}
	return 3.5
}

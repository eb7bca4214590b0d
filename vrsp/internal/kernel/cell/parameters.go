package cell

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Parameter is the directive that sets a name to a JSON value, in the type that the name
// has. It is for tools such as papermill, which do not know that type.
const Parameter = "param"

var parameterLine = regexp.MustCompile(`^%` + Parameter + `\s+(\S+)\s+(.+)`)

// expandParameters returns the text with Go in the place of each Parameter directive.
func (s *Scope) expandParameters(text string, directives []Directive) (string, []problem) {
	expanded := text
	for _, d := range slices.Backward(directives) {
		if d.Name != Parameter {
			continue
		}
		line, _, _ := strings.Cut(text[d.offset:], "\n")
		code, err := s.setParameter(line)
		if err != nil {
			return text, []problem{{d.offset, err.Error()}}
		}
		expanded = expanded[:d.offset] + code + expanded[d.offset+len(line):]
	}
	return expanded, nil
}

func (s *Scope) setParameter(line string) (string, error) {
	match := parameterLine.FindStringSubmatch(line)
	if match == nil || !token.IsIdentifier(match[1]) {
		return "", fmt.Errorf("%%%s takes a Go name and a JSON value", Parameter)
	}
	name := match[1]
	value, ok := parseJSON(match[2])
	if !ok {
		return "", fmt.Errorf("the value of %s is not JSON", name)
	}
	format, t := "var %s %s = %s", naturalType(value)
	if b := s.names[name]; b != nil && b.object != nil {
		t = types.Default(b.object.Type())
		switch _, isConst := b.object.(*types.Const); {
		case !isConst:
			format = "%s = %[3]s"
		case hasInfo(t, types.IsFloat) && nonFinite(value) != "": // no constant can hold it, so the name becomes a variable
		case t == b.object.Type():
			format = "const %s %s = %s"
		default:
			format = "const %s = %[3]s"
		}
	}
	code, ok := literal(value, t)
	if !ok {
		var hint string
		if _, isFloat := literal(value, types.Typ[types.Float64]); isFloat && t == types.Typ[types.Int] {
			hint = ": to allow that, declare it with a decimal point, as in 1.0"
		}
		return "", fmt.Errorf("the parameter %s has the type %s, which cannot hold %s%s", name, types.TypeString(t, qualify), match[2], hint)
	}
	return fmt.Sprintf(format, name, types.TypeString(t, qualify), code), nil
}

func parseJSON(text string) (value any, ok bool) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	ok = json.Valid([]byte(text)) && decoder.Decode(&value) == nil
	return value, ok
}

var anyType = types.Universe.Lookup("any").Type()

// naturalType is the type of a value that no cell has declared.
func naturalType(value any) types.Type {
	switch value := value.(type) {
	case bool:
		return types.Typ[types.Bool]
	case string:
		return types.Typ[types.String]
	case json.Number:
		if _, err := value.Int64(); err == nil {
			return types.Typ[types.Int]
		}
		return types.Typ[types.Float64]
	case []any:
		return types.NewSlice(commonType(value))
	case map[string]any:
		return types.NewMap(types.Typ[types.String], commonType(slices.Collect(maps.Values(value))))
	}
	return anyType
}

func commonType(values []any) types.Type {
	var common types.Type
	isNumber := func(t types.Type) bool { return t == types.Typ[types.Int] || t == types.Typ[types.Float64] }
	for _, value := range values {
		switch t := naturalType(value); {
		case common == nil || types.Identical(common, t):
			common = t
		case isNumber(common) && isNumber(t):
			common = types.Typ[types.Float64]
		default:
			return anyType
		}
	}
	return cmp.Or(common, anyType)
}

// literal returns Go for a JSON value as a t. Text is read as whatever t needs.
func literal(value any, t types.Type) (code string, ok bool) {
	if quotient := nonFinite(value); quotient != "" && hasInfo(t, types.IsFloat) {
		// The cell may not have imported math, and Go refuses to divide constants by zero.
		return fmt.Sprintf("func(zero %s) %[1]s { return %s }(0)", types.TypeString(t, qualify), quotient), true
	}
	if basic, isBasic := t.Underlying().(*types.Basic); isBasic {
		return basicLiteral(value, basic, t.String() == "time.Duration")
	}
	if value == nil {
		return "nil", true
	}
	if types.IsInterface(t) {
		return literal(value, naturalType(value))
	}
	if text, isText := value.(string); isText {
		value = parseCollection(text)
	}
	var items []string
	add := func(key string, value any, t types.Type) {
		code, fits := literal(value, t)
		items, ok = append(items, key+code), ok && fits
	}
	entries, isObject := value.(map[string]any)
	switch layout := t.Underlying().(type) {
	case *types.Slice, *types.Array:
		list, isList := value.([]any)
		ok = true
		if !isList {
			list = []any{value}
		}
		for _, item := range list {
			add("", item, layout.(interface{ Elem() types.Type }).Elem())
		}
	case *types.Map:
		ok = isObject
		for _, key := range slices.Sorted(maps.Keys(entries)) {
			code, fits := literal(key, layout.Key())
			ok = ok && fits
			add(code+": ", entries[key], layout.Elem())
		}
	}
	return types.TypeString(t, qualify) + "{" + strings.Join(items, ", ") + "}", ok
}

func hasInfo(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// nonFinite returns the quotient that gives an infinity or NaN, if the value spells one, and else "".
func nonFinite(value any) string {
	text, _ := value.(string)
	switch strings.ToLower(text) {
	case "inf", "+inf", "infinity", "+infinity":
		return "1 / zero"
	case "-inf", "-infinity":
		return "-1 / zero"
	case "nan":
		return "zero / zero"
	}
	return ""
}

// parseCollection reads JSON, or else items with commas between them, with or without brackets.
func parseCollection(text string) any {
	if value, ok := parseJSON(text); ok && strings.ContainsAny(text, "[{") {
		return value
	}
	items := []any{}
	if inner, ok := strings.CutPrefix(text, "["); ok {
		text = strings.TrimSuffix(inner, "]")
	}
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		items = append(items, strings.TrimSpace(item))
	}
	return items
}

// decimal matches the numbers that mean the same in Go as to a reader, which 010 does not.
var decimal = regexp.MustCompile(`^-?(0|[1-9]\d*|\d*\.\d+|\d+\.)([eE][-+]?\d+)?$`)

func basicLiteral(value any, t *types.Basic, isDuration bool) (code string, ok bool) {
	switch value.(type) {
	case string, json.Number, bool:
	default:
		return "", false
	}
	text := fmt.Sprint(value)
	switch {
	case isDuration: // a bare number would be nanoseconds, which nobody means
		d, err := time.ParseDuration(text)
		return strconv.FormatInt(int64(d), 10), err == nil
	case t.Info()&types.IsString != 0:
		return strconv.Quote(text), true
	case t.Info()&types.IsBoolean != 0:
		truth, err := strconv.ParseBool(text)
		return strconv.FormatBool(truth), err == nil
	case !decimal.MatchString(text):
		return "", false
	}
	// Go's own rules say whether it fits: 2.0 is an int, and 2.5 is not.
	typed, err := types.Eval(token.NewFileSet(), nil, token.NoPos, t.Name()+"("+text+")")
	if err != nil {
		return "", false
	}
	if t.Info()&types.IsInteger != 0 {
		return typed.Value.ExactString(), true
	}
	if !strings.ContainsAny(text, ".eE") {
		text += ".0" // so that an untyped constant stays a fraction
	}
	return text, true
}

package static

import (
	"fmt"
	"go/ast"
	"go/parser"
	"slices"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// The data is written directly, as gofmt would have it, since it can be long
// and the user's text must stay out of the rewriter.

func (g *generator) keys() error {
	return g.expressions("nameKeys", "holds the keys, in order.", g.Key.Type, func(e plan.Entry) string { return e.Key })
}

// storesValues reports whether the values are more than 0, 1, 2, … Without -value
// they are too if a list has gaps or repeats.
func (g *generator) storesValues() bool {
	if g.Value != nil {
		return true
	}
	for i, e := range g.entries {
		if e.Value != strconv.Itoa(i) {
			return true
		}
	}
	return false
}

func (g *generator) values() error {
	if !g.storesValues() {
		return nil
	}
	file := "value"
	if from := g.Table.Static.From; from != nil && slices.ContainsFunc(g.entries, func(e plan.Entry) bool { return strings.HasPrefix(e.Value, from.Name+"[") }) {
		file, g.Names["sourceMap"] = "value_of_map", from.Name
	}
	g.Main().Include(Body, file)
	return g.expressions("nameValues", "holds the values, in order.", g.Resolve("ValueType"), func(e plan.Entry) string { return e.Value })
}

// expressions adds an array with an element for each entry.
func (g *generator) expressions(name, does, elem string, of func(plan.Entry) string) error {
	rows := make([]string, len(g.entries))
	for i, e := range g.entries {
		if rows[i] = of(e) + ","; strings.HasPrefix(rows[i], elem+"{") && strings.HasSuffix(rows[i], "},") {
			rows[i] = elideType(rows[i], elem)
		}
	}
	return g.usersArray(name, does, elem, rows)
}

// usersArray is array for rows that may need the formatter, which is too slow for all.
func (g *generator) usersArray(name, does, elem string, rows []string) error {
	data := &g.Main().Data
	start := data.Len()
	g.array(name, does, elem, len(rows), rows)
	if !strings.Contains(elem, "{") && !slices.ContainsFunc(rows, func(row string) bool { return strings.Contains(row, "\n") || strings.Contains(row, "struct{") }) {
		return nil
	}
	formatted, err := g.FormatData(string(data.Bytes()[start:]))
	data.Truncate(start)
	data.WriteString(formatted)
	return err
}

// elideType drops the type of a row that is one composite literal, as gofmt -s does.
func elideType(row, elem string) string {
	x, _ := parser.ParseExpr(strings.TrimSuffix(row, ",")) // nil if it is none, which the compiler reports
	if _, ok := x.(*ast.CompositeLit); ok {
		return row[len(elem):]
	}
	return row
}

func (g *generator) array(name, does, elem string, n int, rows []string) {
	data := &g.Main().Data
	fmt.Fprintf(data, "\n// %s %s\nvar %[1]s = [%[3]d]%s{\n", g.Resolve(name), does, n, elem)
	for _, row := range rows {
		data.WriteString("\t" + row + "\n")
	}
	data.WriteString("}\n")
}

func numberRows[T uint8 | uint16](numbers []T) []string {
	var rows []string
	for row := range slices.Chunk(numbers, 16) {
		var line []byte
		for _, n := range row {
			line = append(strconv.AppendUint(line, uint64(n), 10), ", "...)
		}
		rows = append(rows, string(line[:len(line)-1]))
	}
	return rows
}

// packed adds a string of any bytes. That compiles many times faster than an
// array does, if it has few lines: tools recurse once for each.
func (g *generator) packed(name, does string, content []byte) {
	const hex, maxLines = "0123456789abcdef", 200
	data := &g.Main().Data
	data.Grow(3 * len(content))
	fmt.Fprintf(data, "\n// %s %s\nvar %[1]s = \"\"", g.Resolve(name), does)
	for line := range slices.Chunk(content, max(32, plan.Ceil(len(content), maxLines))) {
		data.WriteString(" +\n\t\"")
		for _, c := range line {
			if ' ' <= c && c <= '~' && c != '"' && c != '\\' {
				data.WriteByte(c)
			} else {
				data.Write([]byte{'\\', 'x', hex[c>>4], hex[c&15]})
			}
		}
		data.WriteByte('"')
	}
	data.WriteByte('\n')
}

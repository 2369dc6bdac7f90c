package keyfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hashgen-go/hashgen/internal/mistake"
)

// show writes a node as text, with names before the items that have them.
func show(n Node) string {
	if n.Items == nil {
		return n.Text
	}
	var items []string
	for i, item := range n.Items {
		if items = append(items, show(item)); n.Names != nil {
			items[i] = n.Names[i] + ":" + items[i]
		}
	}
	return "(" + strings.Join(items, " ") + ")"
}

// read returns the entries as "key=value@line", among any warnings, or else the error.
func read(f File, content string) string {
	var out []string
	f.MaxKeys, f.Warn = 5, func(message string) { out = append(out, "warning") }
	err := f.read(strings.NewReader(content), func(e Entry) error {
		out = append(out, fmt.Sprintf("%s=%s@%d", show(e.Key), show(e.Value), e.Line))
		return nil
	})
	if err != nil {
		return err.Error()
	}
	return strings.Join(out, "|")
}

var (
	lines   = File{Path: "k.txt"}
	keys    = File{Path: "k.csv"}
	pairs   = File{Path: "k.csv", Value: Scalar}
	array   = File{Path: "k.json"}
	object  = File{Path: "k.JSON", Value: Scalar}
	fields  = File{Path: "k", Format: Fields, Comment: "#", Value: Scalar}
	records = File{Path: "k.json", KeyColumn: "id", Value: Scalar, ValueColumn: "v.w"}
	nested  = File{Path: "k.json", JSONPath: "a.b.c"}
	numeric = File{Path: "k.csv", IsData: func(e Entry) bool { return e.Key.Text == "1" }}
)

var cases = []struct {
	file          File
	content, want string
}{
	{lines, "a\n\n  b c \t\r\n#d\re", "a=@1|b c=@3|#d=@4|e=@5|warning"},
	{lines, "\ufeffa\n\ufeffb\x1a", "a=@1|b=@2"},
	{lines, "\xff\xfea\x00\r\x00\n\x00\xe9\x00", "a=@1|é=@2"},
	{lines, "\xfe\xff\x00a", "a=@1"},
	{lines, "\xff\xfea\x00b", "k.txt:1: the line is cut short"},
	{lines, "a\x00\n\x00", "k.txt:1: the line has a zero byte"},
	{lines, "a\n\xe9\n", "k.txt:2: the line is not valid UTF-8; save the file as UTF-8, or name its encoding"},
	{lines, " \n", "k.txt: there are no keys"},
	{lines, "1\n2\n3\n4\n5\n6\n", "k.txt:6: there are more keys than the limit of 5"},
	{lines, "a\n" + strings.Repeat("x", MaxKeyBytes+1), "k.txt:2: a key is longer than the limit of 64 KiB"},
	{lines, strings.Repeat("x", 2*maxRecordBytes), "k.txt:1: a key is longer"},
	{File{Path: "k", Comment: "//"}, " // x\na // b", "warning|a // b=@2"},
	{File{Path: "k", Encoding: Encoding("Latin-1")}, "\xe9", "é=@1"},
	{File{Path: "k", Encoding: Encoding("latin1")}, "\ufeffé", "é=@1"},

	{pairs, "k,v\n\n,\na, 1 \n\" b\" ,\"x,\"\"\r\ny\"\n5\" c,", "a=1@4| b=x,\"\ny@5|5\" c=@7"},
	{pairs, "k;v\na;1,5\nb;2,5\n", "a=1,5@2|b=2,5@3"},
	{pairs, "k\tv\na,b\t\"c\"\n", "a,b=c@2"},
	{pairs, "sep=;\nk,x;v\na,b;1\n", "a,b=1@3"},
	{pairs, "k,v,\na,1,\nb,2\n", "a=1@2|b=2@3"},
	{pairs, "Title\nk;v\na;1\n", "warning|a=1@3"},
	{pairs, "Title,\n,\nk,v\na,1\n", "warning|a=1@4"},
	{File{Path: "k.csv", Value: Scalar, KeyColumn: "K", ValueColumn: "1"}, "Title\nv,k\n1,a\n", "a=1@3"},
	{File{Path: "k.csv", Value: Scalar, NoHeader: true}, "a,1\nb,2", "a=1@1|b=2@2"},
	{File{Path: "k.csv", KeyColumn: "k"}, "Title\nk\na\n", "a=@3"},
	{File{Path: "k.csv", Separator: ",", SureHeader: true}, "k\na;b\nc;d\n", "a;b=@2|c;d=@3"},
	{File{Path: "k.tsv", Value: Scalar}, "k,x\tv\na,b\t1\n", "a,b=1@2"},
	{keys, "k\na;b\nc;d\n", "say -separator semicolon or -separator comma"},
	{keys, "k,x;v\na,b;1\n", "say -separator comma or -separator semicolon"},
	{keys, "Title\n\nk\na\n", `k.csv:1: the first row may be a header, or a title above one; name the column, as in -key-column "Title" or -key-column "k"`},
	{keys, "k\na\nb,c\nd\n", "k.csv:3: the row has 2 cells and the table 1"},
	{keys, "k,v\na,1\nb,2\nTotal: 2\n", "k.csv:4: the row has no column 2"},
	{keys, "k,v\n", "there are no keys"},
	{keys, "", "there are no keys"},
	{numeric, "1,a\n2,b\n", "k.csv:1: the first row looks like data, not a header; say -header=false"},
	{pairs, "k,v\na,1\nk,v\n", "k.csv:3: the header of line 1 comes again"},
	{pairs, "k,v\na,1\nb,\"2\nc,3\n", "k.csv:3: a quote is never closed"},
	{pairs, "k,v\na,1\n\"b\"c,2\n", "k.csv:3: text follows a closing quote"},
	{pairs, "k\na\n", "k.csv:1: there is no column 2 for -value-column"},
	{File{Path: "k.csv", KeyColumn: "id"}, "k,v\na,1\n", `k.csv:1: there is no column "id" for -key-column; the header has ["k" "v"]`},
	{File{Path: "k.csv", KeyColumn: "k"}, "k,k\na,1\n", "columns 1 and 2 are both called"},
	{File{Path: "k.csv", KeyColumn: "v", Value: Scalar}, "k,v\na,1\n", "say -value-column"},

	{array, "[\"a\",\n 18446744073709551615, \"\\ud83d\\ude00\\u0000\", \"\"]\n", "a=@1|18446744073709551615=@2|😀\x00=@2|=@2"},
	{array, "{\"a\": {\"b\": [1]},\n\"a\": null}", "a=@1|a=@2|warning"},
	{object, "\ufeff{\r\n\"a\": 1.50,\r\n\"b\": true}", "a=1.50@2|b=true@3"},
	{object, "[\"a\"]", "an array has no values"},
	{array, "[[\"a\"]]", "a key is an array; say -key-column"},
	{array, "[\"\\ud83d\"]", "half of a surrogate pair"},
	{array, "[\"a\",\n\"b\",\n]", "this is not valid JSON"},
	{array, "[\"a\",\n\"b", "the JSON is cut short"},
	{array, "[1]\n[2]", "k.json:2: more follows the end"},
	{array, "\"a\"", "must be an array of keys"},
	{array, "\n", "there are no keys"},
	{array, "[\"" + strings.Repeat("x", 6*maxRecordBytes), "a key is longer"},
	{array, "{\"a\":" + strings.Repeat("[", 200), "nested deeper than the limit of 100"},
	{object, `{"a": [` + strings.Repeat("1,", maxRecordBytes) + "1]}", "limit of 1 MiB; if it holds the keys, say -path a"},

	{File{Path: "k.json", Format: Lines}, "[1]", "[1]=@1"},
	{File{Path: "k", Format: TSV, Value: Scalar}, "k,x\tv\na,b\t1\n", "a,b=1@2"},
	{File{Path: "k", Value: Scalar}, "0041;A\n004A;J\n", "say -format csv -separator semicolon, with -header=false"},
	{File{Path: "k.csv", Comment: "#", Value: Scalar}, "# a, \"b\nk,v\n # c\n\"#d\",\"1\n# e\"\n", "#d=1\n# e@4"},
	{File{Path: "k.csv", Value: Record}, "k,v\na,1\n", "a=(k:a v:1)@2"},
	{File{Path: "k.csv", Key: Record, KeyFields: []string{"X", "Y"}, Value: Scalar}, "x,v,y\n1,2,3\n", "(x:1 v:2 y:3)=2@2"},
	{File{Path: "k.csv", Key: Record, KeyFields: []string{"X"}, Value: Scalar}, "x,v,y\n1,2,3\n", "say -value-column"},
	{pairs, "k,v\na,1\nb,2\n# end\n", `k.csv:4: the row has no column 2; if the line is a comment, say -comment "#"`},

	{fields, "# top\na \t1 x y # z\n\n  \"b 2\n", `a=1@2|"b=2@4`},
	{fields, "a 1\nb # 2\n", "k:2: the row has no column 2"},
	{File{Path: "k", Format: Fields, SureHeader: true, KeyColumn: "k"}, "v k\n1 a\n", "a=@2"},
	{File{Path: "k", Format: Fields, SureHeader: true}, "k v\na 1 2\n", "k:2: the row has 3 cells and the table 2"},
	{File{Path: "k", Format: Fields, KeyColumn: "k"}, "k\na\n", "say -header=true"},

	{records, `[{"id": "a", "v": {"w": 1}},` + "\n" + `{"ID": 2}]`, "a=1@1|2=@2"},
	{records, `{"x": {"id": "a", "v": {"w": [1, 2]}}}`, "a=(1 2)@1"},
	{records, `[{"id": "a", "w": 1}]`, `no record has "v.w" for -value-column; the first has ["id" "w"]`},
	{records, `[{"code": "a"}]`, `the record has no "id" for -key-column, only ["code"]`},
	{records, `[{"id": "a", "id": "b"}]`, `the record has "id" twice`},
	{records, `{"all": [{"id": "a"}]}`, "to read them, say -path all"},
	{File{Path: "k.json", KeyColumn: "id", Accept: []Doubt{MissingKey}}, `[{"x": 1}, {"id": "b"}]`, "b=@1"},
	{File{Path: "k.json", KeyColumn: "2", Value: Scalar, ValueColumn: "1"}, `[[1, "a"]]`, "a=1@1"},
	{File{Path: "k.json", Value: Record}, `{"a": {"x": 1}}`, "a=(x:1)@1"},
	{File{Path: "k.json", Value: List}, `{"a": [{"x": 1}]}`, "a=((x:1))@1"},
	{array, `[{"id": 1}]`, `say -key-column with one of ["id"]`},
	{nested, `{"a": {"x": 1}, "a.b": {"c": ["k"], "d": [[]]}}`, "k=@1"},
	{nested, `{"a": {"b": {"x": 1}}}`, `leads nowhere; the last object on the way has ["x"]`},
	{nested, `{"a": {"b": {"c": 1}}}`, "leads to a number"},
	{nested, `{"a.b.c": [1], "a": {"b.c": [2]}}`, "leads to two places"},
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		got := read(c.file, c.content)
		if exact := strings.Contains(c.want, "@"); exact && got != c.want || !strings.Contains(got, c.want) {
			t.Errorf("%.60q\n got %.200q\nwant %q", c.content, got, c.want)
		}
	}
}

func TestIntegers(t *testing.T) {
	for _, c := range []struct {
		Integer
		text, want string
	}{
		{Integer{8, true}, "-128", "-128"}, {Integer{8, true}, "128", "is out of range; the type holds -128 to 127"},
		{Integer{8, false}, "010", "10"}, {Integer{8, false}, "0XfF", "255"}, {Integer{8, false}, "+7", "7"},
		{Integer{8, false}, "-1", "is out of range"}, {Integer{64, false}, "18446744073709551616", "is out of range"},
		{Integer{64, true}, "-0x8000000000000000", "-9223372036854775808"},
		{Integer{32, false}, "1.2.3.4", "16909060"}, {Integer{32, true}, "255.255.255.255", "-1"}, {Integer{32, false}, "1.2.3.04", "is not an IPv4"},
		{Integer{64, false}, "1.2.3.4", "is not an integer"}, {Integer{32, false}, "1,000", "is not an integer"},
		{Integer{16, true}, "-200.0", "-200"}, {Integer{16, true}, "200.5", "is not an integer"}, {Integer{32, true}, "200.000", "is not an integer, or"},
		{Integer{32, false}, "1e3", "is not an integer"}, {Integer{32, false}, "1_0", "is not an integer"}, {Integer{32, true}, "-+1", "is not an integer"},
	} {
		word, err := c.Parse(c.text)
		if err == nil && c.Format(word) != c.want || err != nil && (c.want[0] != 'i' || !strings.HasPrefix(err.Error(), c.want)) {
			t.Errorf("%+v: got %s, %v", c, c.Format(word), err)
		}
	}
}

// FuzzRead wants entries that are text, or an error with a line that exists,
// and the same result whatever the line endings.
func FuzzRead(f *testing.F) {
	for i, c := range cases {
		if len(c.content) < 100 {
			f.Add(uint8(i), c.content)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, content string) {
		file := cases[int(which)%len(cases)].file
		file.MaxKeys, file.Warn = 100, func(string) {}
		err := file.read(strings.NewReader(content), func(e Entry) error {
			if !utf8.ValidString(show(e.Key)+show(e.Value)) || e.Line < 1 || e.Line > len(content) {
				t.Errorf("bad entry %+v", e)
			}
			return nil
		})
		line := 0
		if err != nil {
			_, _ = fmt.Sscanf(strings.TrimPrefix(err.Error(), file.Path), ":%d:", &line) // an error of the whole file has none
		}
		if err != nil && !errors.As(err, new(*mistake.Error)) || line > len(content)+1 {
			t.Errorf("bad error %#v", err)
		}
		if utf8.ValidString(content) && !strings.Contains(content, "\r") && !strings.Contains(content, "\ufeff") && file.Encoding == nil {
			if a, b := read(file, content), read(file, "\ufeff"+strings.ReplaceAll(content, "\n", "\r\n")); a != b {
				t.Errorf("%q, and from Windows %q", a, b)
			}
		}
	})
}

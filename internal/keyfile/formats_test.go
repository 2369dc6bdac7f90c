package keyfile

import (
	"fmt"
	"strings"
	"testing"
)

// bomb returns a small document whose aliases stand for a huge one.
func bomb(format string) string {
	doc := "a0: &a0 {x: y}\n"
	for i := range 30 {
		doc += fmt.Sprintf("a%d: &a%[1]d "+format+"\n", i+1, i)
	}
	return doc
}

var (
	yamlKeys    = File{Path: "k.yml"}
	yamlPairs   = File{Path: "k.YAML", Value: Scalar}
	yamlRecords = File{Path: "k.yaml", Value: Record}
	jsonLines   = File{Path: "k.ndjson", KeyColumn: "id", Value: Scalar, ValueColumn: "n"}
)

var formatCases = []struct {
	file          File
	content, want string
}{
	{yamlKeys, "---\n- NO\n# comment\n- 010\n- 'a: b'\n...\n", "NO=@2|010=@4|a: b=@5"},
	{yamlPairs, "a: &one 1.50\n\nnull: *one\nc: |\n  two\n  lines\nd: true", "a=1.50@1|null=1.50@3|c=two\nlines\n@4|d=true@7"},
	{yamlRecords, "a: &a {x: 1, y: 2}\nb:\n  <<: *a\n  y: 3\n", "a=(x:1 y:2)@1|b=(y:3 x:1)@2"},
	{yamlKeys, "- a\n---\n- b\n", "k.yml:3: a second document"},
	{yamlKeys, "- a\n b: [\n", "this is not valid YAML"},
	{yamlKeys, "- !include other.yml\n", `k.yml:1: the tag "!include"`},
	{yamlKeys, "[a]: b\n", "the name of a member is a list"},
	{yamlKeys, "# nothing\n", "there are no keys"},
	{yamlKeys, "&a [*a]", "nested deeper than the limit"},
	{yamlKeys, bomb("[*a%[2]d, *a%[2]d]"), "larger than the limit of 64 MiB"},
	{yamlKeys, bomb("{<<: [*a%[2]d, *a%[2]d]}"), "larger than the limit of 64 MiB"},
	{yamlKeys, strings.Repeat("- a\n", maxYAMLBytes/4+1), "limited to 8 MiB"},

	{File{Path: "k.jsonl"}, "\"a\"\n\n7\n", "a=@1|7=@3"},
	{jsonLines, `{"id": "a", "n": 1}` + "\n" + `{"n": 2, "id": "b"}`, "a=1@1|b=2@2"},
	{jsonLines, `{"id": "a", "n": 1},`, "k.ndjson:1: more follows the record"},
	{jsonLines, `{"id": "a", "n": 1}` + "\n" + `{"id": `, "k.ndjson:2: the record is cut short"},

	{File{Path: "k", Format: CSV, Separator: "=", NoHeader: true, Value: Scalar}, "a = 1,5\nb=2\n", "a=1,5@1|b=2@2"},
	{File{Path: "k", Format: CSV, Separator: "¦", Value: Scalar}, "k¦v\na¦1\n", "a=1@2"},
	{File{Path: "k"}, "a=1\nb.c = 2\n", "warning|a=1=@1|b.c = 2=@2"},
	{File{Path: "k"}, "a|1\nb|2\n", "warning|a|1=@1|b|2=@2"},
	{File{Path: "k.xml"}, "<a/>\n", "warning|<a/>=@1"},
	{File{Path: "k"}, "YQ==\nYWI=\n", "YQ===@1|YWI==@2"},
	{File{Path: "k", Format: Fields, Value: Scalar}, "a = 1\n", "warning|a==@1"},

	{File{Path: "k", Encoding: Encoding("ascii")}, "café\n", "café=@1"},
	{File{Path: "k", Encoding: Encoding("utf-16")}, "\x00a\x00\n\x00b\x00\n", "a=@1|b=@2"},
	{File{Path: "k", Encoding: Encoding("utf-16")}, "\x00\x4e\n\x00b\x00", "一=@1|b=@2"},
}

func TestOtherFormats(t *testing.T) {
	for _, c := range formatCases {
		got := read(c.file, c.content)
		if isError := !strings.Contains(c.want, "@"); got != c.want && (!isError || !strings.Contains(got, c.want)) {
			t.Errorf("%s with %.60q: got %q, want %q", c.file.Path, c.content, got, c.want)
		}
	}
}

// FuzzYAML wants the JSON that is written for any document to be valid.
func FuzzYAML(f *testing.F) {
	for _, c := range formatCases[:9] {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if got := read(yamlRecords, content); strings.HasPrefix(got, "k.yaml:") && strings.Contains(got, "this is not valid JSON") {
			t.Errorf("%q gives %s", content, got)
		}
	})
}

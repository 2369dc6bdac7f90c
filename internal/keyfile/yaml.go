package keyfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/hashgen-go/hashgen/internal/text"
)

// A YAML document is held in memory, at up to 200 times its size.
const (
	maxYAMLBytes     = 8 << 20
	maxExpandedBytes = 64 << 20 // with what its aliases repeat
)

// readYAML writes a document again as JSON with the same lines, and reads that.
// Every scalar but null becomes a string, so it is read by the type that is wanted.
func (f *File) readYAML(src *bufio.Reader, visit func(Entry) error) error {
	root, err := f.yamlDocument(src)
	if root == nil || err != nil {
		return err
	}
	w := &yamlWriter{File: f, line: 1}
	if err := w.node(root, 0); err != nil {
		return err
	}
	return f.readJSON(bufio.NewReader(&w.out), visit)
}

// yamlDocument returns the top of the only document, or nil if there is none.
func (f *File) yamlDocument(src io.Reader) (*yaml.Node, error) {
	data, err := io.ReadAll(io.LimitReader(src, maxYAMLBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxYAMLBytes {
		return nil, f.Errorf(0, "a YAML file is limited to %s; convert it to JSON or CSV", text.Size(maxYAMLBytes))
	}
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var doc yaml.Node
		if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
			return root, nil
		} else if err != nil {
			return nil, f.Errorf(0, "this is not valid YAML (%s); mend it, or say -format lines", strings.TrimPrefix(err.Error(), "yaml: "))
		}
		if len(doc.Content) == 0 || doc.Content[0].ShortTag() == "!!null" {
			continue
		}
		if root != nil {
			return nil, f.Errorf(doc.Content[0].Line, "a second document starts here; put all keys in one list or mapping")
		}
		root = doc.Content[0]
	}
}

// A yamlWriter writes YAML nodes as JSON.
type yamlWriter struct {
	*File
	out    bytes.Buffer
	line   int
	merged int // bytes that stand for the work of merges
}

// reach adds the line endings up to a node.
func (w *yamlWriter) reach(n *yaml.Node) {
	for ; w.line < n.Line; w.line++ {
		w.out.WriteByte('\n')
	}
}

func (w *yamlWriter) checkLimits(depth int) error {
	switch {
	case depth > maxDepth:
		return w.Errorf(w.line, "lists, mappings and aliases are nested deeper than the limit of %d; flatten them", maxDepth)
	case w.out.Len()+w.merged > maxExpandedBytes:
		return w.Errorf(w.line, "with what its aliases repeat, the file is larger than the limit of %s; use fewer", text.Size(maxExpandedBytes))
	}
	return nil
}

func (w *yamlWriter) node(n *yaml.Node, depth int) error {
	w.reach(n)
	if err := w.checkLimits(depth); err != nil {
		return err
	}
	switch tag := n.ShortTag(); {
	case n.Kind == yaml.AliasNode:
		return w.node(n.Alias, depth+1)
	case tag == "!!binary" || !strings.HasPrefix(tag, "!!"):
		return w.Errorf(n.Line, "the tag %.40q has no meaning here; write the value itself", tag)
	case n.Kind == yaml.SequenceNode:
		return w.sequence(n, depth)
	case n.Kind == yaml.MappingNode:
		w.out.WriteByte('{')
		err := w.members(n, map[string]bool{}, false, depth)
		w.out.WriteByte('}')
		return err
	case tag == "!!null":
		w.out.WriteString("null")
	default:
		w.quote(n.Value)
	}
	return nil
}

func (w *yamlWriter) quote(s string) {
	quoted, _ := json.Marshal(s) // a string always can be
	w.out.Write(quoted)
}

func (w *yamlWriter) sequence(n *yaml.Node, depth int) error {
	w.out.WriteByte('[')
	for i, item := range n.Content {
		if i > 0 {
			w.out.WriteByte(',')
		}
		if err := w.node(item, depth+1); err != nil {
			return err
		}
	}
	w.out.WriteByte(']')
	return nil
}

// members writes those of a mapping, and then those that it merges in with <<.
// A member that is merged in gives way to one that has been written.
func (w *yamlWriter) members(n *yaml.Node, written map[string]bool, merging bool, depth int) error {
	var merges []*yaml.Node
	for i := 0; i+1 < len(n.Content); i += 2 {
		name, value := n.Content[i], n.Content[i+1]
		w.reach(name)
		if name.Kind == yaml.AliasNode {
			name = name.Alias
		}
		switch {
		case name.Kind != yaml.ScalarNode:
			return w.Errorf(w.line, "the name of a member is a list or a mapping; write a list of records instead")
		case name.ShortTag() == "!!merge":
			merges = append(merges, value)
		case merging && written[name.Value]:
			w.merged += len(name.Value) + 1
		default:
			if len(written) > 0 {
				w.out.WriteByte(',')
			}
			written[name.Value] = true
			w.quote(name.Value)
			w.out.WriteByte(':')
			if err := w.node(value, depth+1); err != nil {
				return err
			}
		}
	}
	return w.merge(merges, written, depth+1)
}

func (w *yamlWriter) merge(nodes []*yaml.Node, written map[string]bool, depth int) error {
	for _, n := range nodes {
		w.merged += 8
		err := w.checkLimits(depth)
		switch {
		case err != nil:
		case n.Kind == yaml.AliasNode:
			err = w.merge([]*yaml.Node{n.Alias}, written, depth+1)
		case n.Kind == yaml.SequenceNode:
			err = w.merge(n.Content, written, depth+1)
		case n.Kind == yaml.MappingNode:
			err = w.members(n, written, true, depth)
		default:
			err = w.Errorf(n.Line, "only mappings can be merged with <<; put quotes round that if it is a key")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

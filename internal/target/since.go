package target

import (
	"go/version"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// GoVersion returns the oldest version of Go, from least on, whose standard
// library has the types that the flags name. It goes by the lists in GOROOT/api,
// where there are any.
func (s *Scope) GoVersion(least string) string {
	for _, named := range s.survey.named {
		if !named.pkg.standard {
			continue
		}
		api := filepath.Join(strings.TrimSuffix(named.pkg.dir, filepath.FromSlash(named.pkg.path)), "..", "api")
		lists, _ := os.ReadDir(api)
		// Later lists repeat a type's name for each new field, after a comma.
		added := regexp.MustCompile(`(?m)^pkg ` + regexp.QuoteMeta(named.pkg.path) + `, type ` + named.name + `(\[.*\])? (struct|interface \{[^}]*\}|[^,/\n]*) #\d+$`)
		for _, list := range lists {
			release := strings.TrimSuffix(list.Name(), ".txt")
			if version.Compare(release, least) <= 0 {
				continue
			}
			if data, _ := os.ReadFile(filepath.Join(api, list.Name())); added.Match(data) {
				least = release
			}
		}
	}
	return least
}

package target

import (
	"strings"
	"testing"
)

func TestNewerModuleAsksForRebuild(t *testing.T) {
	if err := checkVersion("go1.26.8", "go1.27.0"); err == nil || !strings.Contains(err.Error(), "rebuild") {
		t.Errorf("got %v, want advice to rebuild", err)
	}
	for _, wanted := range []string{"go1.26.11", "go1.23", "go"} {
		if err := checkVersion("go1.26.8", wanted); err != nil {
			t.Errorf("%s: %v", wanted, err)
		}
	}
}

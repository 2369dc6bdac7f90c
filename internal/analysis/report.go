package analysis

import (
	"fmt"
	"strings"

	"github.com/hashgen-go/hashgen/internal/text"
)

// A Report is the result of an analysis. Its JSON form is a stable interface.
type Report struct {
	Keys        int      `json:"keys"`
	Distinct    int      `json:"distinct"`
	Sampled     int      `json:"sampled"` // the distinct keys that were tried
	Key         string   `json:"key"`     // their type
	Draws       int      `json:"draws"`
	Families    []Family `json:"families"`
	Entropy     Entropy  `json:"entropy"`
	Table       string   `json:"table"`
	Recommended string   `json:"recommended"`
	AlsoDidWell []string `json:"also_did_well"` // cheaper families, with no proof
	Directive   string   `json:"directive"`
	Notes       []string `json:"notes"`

	random Family // simulated
}

// A Family is how one family did.
type Family struct {
	Name           string  `json:"family"`
	T              int     `json:"t,omitempty"`
	LongestChain   Measure `json:"longest_chain"`
	LinearProbes   Measure `json:"linear_probes"`
	CuckooFailures Measure `json:"cuckoo_failures"`
	TwoChoiceLoad  Measure `json:"two_choice_load"`
	BloomRate      Measure `json:"bloom_rate"`
}

// measures lists the figures in the order of plan.Measure.
func (f *Family) measures() []*Measure {
	return []*Measure{&f.LongestChain, &f.LinearProbes, &f.CuckooFailures, &f.TwoChoiceLoad, &f.BloomRate}
}

func (f *Family) label() string {
	if f.T != 0 {
		return fmt.Sprintf("%s -t %d", f.Name, f.T)
	}
	return f.Name
}

// A Measure sums up a figure over the draws. Ideal is its mean for a truly random function.
type Measure struct {
	Mean  float64 `json:"mean"`
	Worst float64 `json:"worst"`
	Ideal float64 `json:"ideal"`

	draws []float64
}

// A draw with more linear probes than this is called pathological.
const pathological = 100

// Text returns the report for a terminal.
func (r *Report) Text() string {
	var b strings.Builder
	paragraph := func(format string, args ...any) {
		b.WriteString("\n" + strings.Join(text.Wrap(fmt.Sprintf(format, args...), 80), "\n") + "\n")
	}
	fmt.Fprintf(&b, "%s keys, %s distinct, read as %s; %s of each family.\n", text.Commas(r.Keys), text.Commas(r.Distinct), r.Key, text.Count(r.Draws, "draw"))
	for _, note := range r.Notes {
		paragraph("%s", note)
	}
	fmt.Fprintf(&b, "\n%-19s %13s %14s %7s %11s %12s\n", "", "longest chain", "linear probes", "cuckoo", "two-choice", "Bloom, %")
	fmt.Fprintf(&b, "%-19s %13s %14s %7s %11s %12s\n", "", "mean worst", "mean   worst", "failed", "mean worst", "mean  worst")
	var lost []string
	for _, f := range append([]Family{r.random}, r.Families...) {
		fmt.Fprintf(&b, "%-19s %7.1f %5.0f %6.2f %7.2f %6.0f%% %5.1f %5.0f %5.2f %6.2f\n", f.label(), f.LongestChain.Mean, f.LongestChain.Worst,
			f.LinearProbes.Mean, f.LinearProbes.Worst, 100*f.CuckooFailures.Mean, f.TwoChoiceLoad.Mean, f.TwoChoiceLoad.Worst, 100*f.BloomRate.Mean, 100*f.BloomRate.Worst)
		if f.LinearProbes.Worst > pathological {
			lost = append(lost, f.Name)
		}
	}
	paragraph("Chains and two-choice loads are for n keys in n buckets. Linear probes are per hit at load 1/2, where Knuth's formula gives 1.50. "+
		"Cuckoo tables are at load 0.45. The Bloom filter holds half of the keys, is asked for the others, and is sized for %.2f%%. The first row is simulated.",
		100*r.Families[0].BloomRate.Ideal)
	if lost != nil {
		paragraph("Pathological draws, with over %d probes per hit, came from: %s. Their probes are counted, not played out.", pathological, strings.Join(lost, ", "))
	}
	paragraph("Entropy: %s", r.Entropy.explanation)
	advice := fmt.Sprintf("For -table %s, use %s: it is the cheapest family that has a guarantee there. "+
		"hashgen explain states it, and says whether it is proven, published or measured.", r.Table, r.Recommended)
	if r.Table == "map" {
		advice = "-table map picks its own hash, and its bound holds for any keys. It is not quite " + r.Recommended +
			", so that row is no measure of it. For a table that takes a family, give -table."
	}
	if len(r.AlsoDidWell) > 0 {
		advice += fmt.Sprintf(" The cheaper %s also did well on this sample, which says nothing of other keys or of rarer draws.", strings.Join(r.AlsoDidWell, " and "))
	}
	paragraph("%s", advice)
	return b.String() + "\n" + r.Directive + "\n"
}

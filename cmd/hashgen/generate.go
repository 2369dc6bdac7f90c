package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hashgen-go/hashgen/internal/mistake"
	"github.com/hashgen-go/hashgen/internal/pipeline"
	"github.com/hashgen-go/hashgen/spec"
)

func generate(c console, args []string) error {
	f := newFlags()
	f.addSpec()
	config := f.String("config", "", "")
	check := f.Bool("check", false, "")
	if err := f.parse(args); err != nil {
		return err
	}
	all := []spec.Options{f.options}
	if *config != "" {
		if len(f.given) > 0 {
			return mistake.New("-%s cannot go with -config; put it in %s", slices.Min(slices.Collect(maps.Keys(f.given))), *config)
		}
		var err error
		if all, err = spec.ReadConfig(*config); err != nil {
			return err
		}
	}
	specs, err := spec.Resolve(all...)
	if err != nil {
		return err
	}
	outputs, err := pipeline.Generate(specs)
	if err != nil {
		return err
	}
	c.warn(specs...)
	if *check {
		return stale(outputs)
	}
	return pipeline.Write(outputs, func(dir string) {
		c.report("waiting for another process that has locked %s; end that one, or press Ctrl-C", dir)
	})
}

func (c console) warn(specs ...*spec.Spec) {
	for _, s := range specs {
		for _, warning := range s.Warnings {
			c.report("warning: %s: %s", s.Name, warning)
		}
	}
}

// stale returns an error that names each file that is out of date, if any is.
func stale(outputs []pipeline.Output) error {
	changes, err := pipeline.Compare(outputs)
	if len(changes) == 0 {
		return err
	}
	var errs []error
	for _, c := range changes {
		errs = append(errs, fmt.Errorf("%s is %s", c.Path, c.State))
	}
	return errors.Join(append(errs, errors.New("run the same command without -check to bring the output up to date"))...)
}

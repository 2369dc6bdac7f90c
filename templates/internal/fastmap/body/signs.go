//go:build !owned

package body

import (
	"math"
	"reflect"
)

// nameSameSigns reports whether two equal keys have zeros of the same sign. If
// not, the map keeps the key that came first.
func nameSameSigns(a, b KeyType) bool { return nameSameSignsIn(reflect.ValueOf(a), reflect.ValueOf(b)) }

func nameSameSignsIn(a, b reflect.Value) bool {
	same := true
	switch a.Kind() {
	case reflect.Float32, reflect.Float64:
		same = math.Signbit(a.Float()) == math.Signbit(b.Float())
	case reflect.Complex64, reflect.Complex128:
		x, y := a.Complex(), b.Complex()
		same = math.Signbit(real(x)) == math.Signbit(real(y)) && math.Signbit(imag(x)) == math.Signbit(imag(y))
	case reflect.Interface:
		same = nameSameSignsIn(a.Elem(), b.Elem())
	case reflect.Array:
		for i := range a.Len() {
			same = same && nameSameSignsIn(a.Index(i), b.Index(i))
		}
	case reflect.Struct:
		for i := range a.NumField() {
			same = same && nameSameSignsIn(a.Field(i), b.Field(i))
		}
	}
	return same
}

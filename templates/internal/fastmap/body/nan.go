package body

// nameEqualsItself reports whether key holds no NaN.
func nameEqualsItself(key KeyArg) bool {
	same := nameDeref(key)
	return same == nameDeref(key)
}

// Which of two rates is the lesser is a branch that no processor could predict, and V8 compiles `min` and `?:` on
// floats to branches. Its vector instructions have none.

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** `value` if a < b, and else 0. */
export function ifBelow(a: f64, b: f64, value: f64): f64 {
  return f64x2.extract_lane(v128.and(f64x2.lt(f64x2.splat(a), f64x2.splat(b)), f64x2.splat(value)), 0);
}

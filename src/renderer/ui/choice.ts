export interface Choice<Value> {
  value: Value;
  label: string;
  /** A tooltip. */
  hint?: string;
  disabled?: boolean;
}

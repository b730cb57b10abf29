/** The largest model that is accepted. */
export const modelLimits = {
  nodes: 50_000,
  links: 200_000,
  demands: 2_000_000,
  profiles: 10_000,
  ports: 1_000,
  classes: 1_000,
  members: 1_024,
} as const;

/** Quantities stay in this range, so that sums and reciprocals of them stay finite. */
export const LARGEST_QUANTITY = 1e24;
export const SMALLEST_QUANTITY = 1e-24;

/** Demands whose rates are all zero load no link, so they are no traffic either. */
export const hasTraffic = ({ demands }: { demands: readonly { rate: number }[] }): boolean =>
  demands.some(({ rate }) => rate > 0);

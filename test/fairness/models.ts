import fc from 'fast-check';

/** A sharing model from capacities and `[load, links, more]` for each class. A link may repeat in a path. */
export function modelOf(capacities, classes) {
  return {
    links: capacities.map((link, arc) => (typeof link === 'number' ? { capacity: link, arc } : { ...link, arc })),
    classes: classes.map(([load, path, more], owner) => {
      const links = [...new Set(path)];
      const crossings = links.map((link) => path.filter((other) => other === link).length);
      return { owner, share: 1, load, cap: Infinity, weight: 1, meanSize: 1, links, crossings, ...more };
    }),
  };
}

/** Any paths, caps and weights over a few links, with a number of flows for each class. */
export const anyModelWithFlows = (mostLinks, mostClasses, mostFlows) =>
  fc.array(fc.constantFrom(1, 1, 1.001, 1.5, 2, 10, 400), { minLength: 1, maxLength: mostLinks }).chain((capacities) =>
    fc
      .array(
        fc.record({
          path: fc.array(fc.nat(capacities.length - 1), { minLength: 1, maxLength: 4 }),
          cap: fc.constantFrom(Infinity, Infinity, 0.1, 0.4, 3),
          weight: fc.constantFrom(1, 1, 2, 0.05),
          flows: fc.nat(mostFlows),
        }),
        { minLength: 1, maxLength: mostClasses, size: 'max' },
      )
      .map((classes) => ({
        model: modelOf(
          capacities,
          classes.map(({ path, cap, weight }) => [0, path, { cap, weight }]),
        ),
        flows: classes.map(({ flows }) => flows),
      })),
  );

/** The largest relative difference between two lists of figures. */
export const relativeError = (got, wanted) =>
  Math.max(...Array.from(wanted, (value, at) => Math.abs(got[at] - value) / (Math.abs(value) || 1)));

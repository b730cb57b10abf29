import fc from 'fast-check';
import { linkLoads } from '../../src/solver/fairness/model';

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

/** Scales the loads so that the busiest link has this utilisation. */
export function loadedTo(model, utilisation) {
  const busiest = Math.max(...linkLoads(model).map((load, link) => load / model.links[link].capacity));
  const classes = model.classes.map((one) => ({ ...one, load: busiest > 0 ? (one.load * utilisation) / busiest : 0 }));
  return { ...model, classes };
}

/** Up to four classes on a random tree, some of them idle. */
export const anyTree = fc
  .record({
    links: fc.array(fc.tuple(fc.nat(), fc.constantFrom(0.3, 0.4, 0.6, 0.75, 1)), { maxLength: 4 }),
    classes: fc.array(fc.tuple(fc.nat(), fc.nat(5), fc.constantFrom(Infinity, 0.1, 0.25, 0.5)), {
      minLength: 2,
      maxLength: 4,
    }),
    utilisation: fc.constantFrom(0.2, 0.5),
  })
  .map(({ links, classes, utilisation }) => {
    const paths = [[0]];
    for (const [parent] of links) paths.push([...paths[parent % paths.length], paths.length]);
    const model = modelOf(
      [1.03, ...links.map(([, capacity]) => capacity)],
      classes.map(([leaf, load, cap]) => [load, paths[leaf % paths.length], { cap }]),
    );
    return loadedTo(model, utilisation);
  });

import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

/** Imports of types alone vanish in the build, so they make no cycle. */
function importsOf(file) {
  const statements = readFileSync(file, 'utf8').matchAll(
    /^\s*(?:import|export) (?!type )(?:[^;']*? from )?'(\.[^']*)';/gm,
  );
  return [...statements].flatMap(([, name]) => {
    const base = join(dirname(file), name);
    return (
      [`${base}.ts`, join(base, 'index.ts'), base].find((path) => /\.(ts|svelte)$/.test(path) && existsSync(path)) ?? []
    );
  });
}

test('no module imports itself, however indirectly', () => {
  const imports = new Map(globSync('src/**/*.{ts,svelte}').map((file) => [file, importsOf(file)]));
  expect(imports.get(join('src', 'main', 'api.ts'))).toContain(join('src', 'main', 'jobs', 'runner.ts'));
  const [cleared, cycles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!cleared.has(file)) for (const next of imports.get(file)) visit(next, [...trail, file]);
    cleared.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  expect(cycles).toEqual([]);
});

test('every link in the docs leads to a file', () => {
  const links = globSync(['README.md', 'docs/**/*.md']).flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => ({ page, target })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ page, target }) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

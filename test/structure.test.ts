import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

/** The files that this one names in an import or an export, of types too. */
function importsOf(file) {
  const names = readFileSync(file, 'utf8').matchAll(/\b(?:from |import |import\()'(\.[^']*)'/g);
  return [...names].flatMap(([, name]) => {
    const base = join(dirname(file), name);
    const candidates = [`${base}.ts`, join(base, 'index.ts'), base];
    return candidates.find((path) => /\.(ts|svelte)$/.test(path) && existsSync(path)) ?? [];
  });
}

/** The two entries of one folder, files or folders, where the paths of two files part. */
function siblingsAbove(file, other) {
  const steps = file.split(sep);
  const otherSteps = other.split(sep);
  const depth = steps.findIndex((step, at) => step !== otherSteps[at]) + 1;
  return [join(...steps.slice(0, depth)), join(...otherSteps.slice(0, depth))];
}

/** A circle of files shows as a circle of siblings in the innermost folder that holds them all. */
function circlesIn(imports) {
  const arrows = Map.groupBy(
    imports.map(([file, other]) => siblingsAbove(file, other)),
    ([from]) => from,
  );
  const cleared = new Set();
  const circles = [];
  function visit(entry, trail) {
    if (trail.includes(entry)) return circles.push([...trail.slice(trail.indexOf(entry)), entry].join(' → '));
    if (cleared.has(entry)) return;
    for (const next of new Set(arrows.get(entry)?.map(([, to]) => to))) visit(next, [...trail, entry]);
    cleared.add(entry);
  }
  for (const entry of arrows.keys()) visit(entry, []);
  return circles;
}

test('two folders that import each other are a circle, though no two files do', () => {
  const imports = [
    [join('a', 'one.ts'), join('b', 'one.ts')],
    [join('b', 'two.ts'), join('a', 'two.ts')],
  ];
  expect(circlesIn(imports)).toEqual(['a → b → a']);
});

test('no file or folder imports itself, however indirectly, types included', () => {
  const imports = globSync('src/**/*.{ts,svelte}').flatMap((file) => importsOf(file).map((other) => [file, other]));
  // This one imports a type alone.
  expect(imports).toContainEqual([join('src', 'model', 'study.ts'), join('src', 'model', 'size.ts')]);
  expect(circlesIn(imports)).toEqual([]);
});

test('every link in the docs leads to a file', () => {
  const links = globSync(['*.md', 'docs/**/*.md']).flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => ({ page, target })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ page, target }) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

test('the window holds no kernel, since its content security policy would refuse to compile one', () => {
  const holdsKernel = (file) => /sumDelays|didNotConverge/.test(readFileSync(file, 'utf8'));
  expect(globSync('out/main/**/*.js').filter(holdsKernel)).not.toEqual([]);
  expect(globSync('out/renderer/**/*.js').filter(holdsKernel)).toEqual([]);
});

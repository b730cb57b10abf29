import type { Content } from '../../../model/content';
import type { Writer } from '../output/writer';

/** One item to a line, so that two versions compare well. */
export const write: Writer<Content> = (content) => {
  const fields = Object.entries(content).flatMap(([field, value]) => {
    if (value === undefined) return [];
    const isList = Array.isArray(value) && value.length > 0;
    const text = isList
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
    return `  "${field}": ${text}`;
  });
  return { data: `{\n${fields.join(',\n')}\n}\n`, notes: [] };
};

import { Marked } from 'marked';
import glossary from '../../../docs/glossary.md?raw';
import guide from '../../../docs/guide.md?raw';
import keys from '../../../docs/keys.md?raw';

const pictures = import.meta.glob<string>('../../../docs/pictures/*.png', { eager: true, import: 'default' });

const markdown = new Marked({
  renderer: {
    image: ({ href, text }) => `<img src="${pictures[`../../../docs/${href}`]}" alt="${text}" />`,
    // The other pages of the manual are not in the app, and the window goes nowhere else.
    link({ tokens }) {
      return this.parser.parseInline(tokens);
    },
  },
});

const pages = { guide, keys, glossary };
export type HelpPage = keyof typeof pages;

/** One of the manual's own pages. Its title is left to the dialog. */
export const pageAsHtml = (page: HelpPage): string =>
  markdown.parse(pages[page].replace(/^# .*/, ''), { async: false });

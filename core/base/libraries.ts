/**
 * Third-party code, loaded on first use. Helpers run synchronously, hence `require`.
 * The build turns each of these packages into a chunk of its own.
 */
import type { MarkdownIt, MarkdownItOptions } from 'markdown-it';

type Functions = Record<string, unknown>;

export const libraries = {
  commentParser: (): typeof import('comment-parser') => require('comment-parser'),
  dateformat: (): typeof import('dateformat') => require('dateformat'),
  diff: (): typeof import('diff') => require('diff'),
  highlight: (): typeof import('highlight.js').default => require('highlight.js/lib/common').default,
  ignore: (): typeof import('ignore') => require('ignore'),
  levenshtein: (): typeof import('fastest-levenshtein') => require('fastest-levenshtein'),
  lodash: (): Functions & ((value: unknown) => unknown) => require('lodash'),
  markdownIt(options: MarkdownItOptions = {}): MarkdownIt {
    // The bundled copy is made from the ES module, and the installed one is CommonJS.
    const loaded = require('markdown-it');
    return new (loaded.default ?? loaded)(options);
  },
  minimatch: (): typeof import('minimatch') => require('minimatch'),
  parser: (): typeof import('oxc-parser') => require('oxc-parser'),
  slugger: (): typeof import('github-slugger') => require('github-slugger'),
  strings: (): Functions & { exports(): Functions } => require('underscore.string'),
  template: (): typeof import('lodash.template') => require('lodash.template'),
  xss: (): typeof import('xss') => require('xss'),
  yaml: (): typeof import('js-yaml') => require('js-yaml'),
};

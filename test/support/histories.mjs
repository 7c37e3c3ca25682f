// Plays a random history of hand edits, source changes, builds, adoptions and commits, and knows which builds replace a hand edit.
import fc from 'fast-check';
import { MANIFEST, TEMPLATE, builtProject, findings } from './adoption.mjs';

/** Each `@` becomes a word that stands nowhere else. */
const PROSE = ['Open the @ gate.', 'Then @ in the @, and wait.', '## On @', '- @ first\n- @ too', 'It is @.\nSo is @.'];
const TAGGED = [
  'Version {%= version %} is @.',
  '{%= name %} has @',
  '{%= description %}',
  'Get @ with v{%= version %}',
  '{%= _.code("a.js") %}',
  '{%= description.toUpperCase() %}',
  '{% if (version < "3") { %}Only @ is old.{% } %}',
  '{% for (const word of keywords) { %}- For {%= word %}\n{% } %}',
];
const TAG = /\{%= (?:version|name|description|_\.code.*?) %\}/g;

const pick = (items, at) => items[at % items.length];
const marked = (text) => text.match(/\b(?:old|source|hand)[a-z]+x\b/g) ?? [];
const blocksOf = (text) => text.trimEnd().split('\n\n');
const joined = (blocks) => `${blocks.join('\n\n')}\n`;
const spliced = (text, { index, 0: old }, now) => text.slice(0, index) + now + text.slice(index + old.length);

/** Changes that are made to the document and to its sources alike. Each gets a text, a place, and new words. */
const IN_PROSE = {
  reword: (text, at, name) => text.replace(pick(marked(text), at) ?? /$^/, name('@')),
  extend(text, at, name) {
    const ends = [...text.matchAll(/(?<=^[A-Z].*[\w.])(?= |$)/gm)].filter(
      ({ index }) => !/\{%[^}]*$/.test(text.slice(0, index)),
    );
    return ends.length > 0 ? spliced(text, pick(ends, at), name(pick([' @', ' (see the @ too)'], at >> 4))) : text;
  },
  add(text, at, name, block) {
    const blocks = blocksOf(text);
    return joined(blocks.toSpliced(at % (blocks.length + 1), 0, name(block)));
  },
  remove(text, at) {
    const blocks = blocksOf(text);
    const removable = blocks.filter((block) => marked(block).length > 0);
    return blocks.length > 1 ? joined(blocks.filter((block) => block !== pick(removable, at))) : text;
  },
};

const inTemplate = (change) => (story, step) => {
  const file = pick([TEMPLATE, story.partial], step.to);
  story.site.write({ [file]: change(story.site.read(file), step.at, story.namer('source'), step.block) });
};
const inManifest = (change) => (story, step) => {
  Object.assign(story.manifest, change(story.namer('source'), step, story.manifest));
  story.site.write({ 'package.json': story.manifest });
};
const SOURCE_CHANGES = {
  ...Object.fromEntries(Object.entries(IN_PROSE).map(([kind, change]) => [kind, inTemplate(change)])),
  untag: inTemplate((text, at) => {
    const tags = [...text.matchAll(TAG)];
    return tags.length > 0 ? spliced(text, pick(tags, at), '').replace(/\n{3,}/, '\n\n') : text;
  }),
  version: inManifest((_name, { at }) => ({ version: `${2 + (at % 2)}.5.${at}` })),
  description: inManifest((name) => ({ description: name('A kit for @ and @.') })),
  keyword: inManifest((name, { at }, { keywords }) => ({ keywords: [...keywords.slice(at % 2), name('@')] })),
  script: inManifest((name) => ({ scripts: { test: name('@') } })),
  code: (story) => story.site.write({ 'a.js': story.namer('source')('open(@);\n') }),
  rename(story) {
    const { site, partial } = story;
    story.partial = story.namer('part')('docs/@.md');
    site.write({ [partial]: null, [story.partial]: site.read(partial) });
    site.edit(partial.slice(5), story.partial.slice(5), TEMPLATE);
  },
  revert: (story) => story.site.write({ [story.partial]: story.firstPartial }),
};

const place = fc.noBias(fc.nat(1000));
const oneOf = (items) => fc.noBias(fc.constantFrom(...items));
const anyBlock = oneOf([...PROSE, ...TAGGED]);
const stepOf = (what, kinds, block = anyBlock) =>
  fc.record({
    what: fc.constant(what),
    kind: oneOf(kinds),
    at: place,
    to: place,
    block,
    after: oneOf(['commit', 'commit', 'commit', 'clone', 'clone', 'stage', 'leave']),
  });
const sourceStep = stepOf('source', [...Object.keys(SOURCE_CHANGES), 'untag', 'remove', 'add']);
const handStep = stepOf('hand', Object.keys(IN_PROSE), oneOf(PROSE));
const runStep = oneOf(['build', 'build', 'adopt']).chain((what) => stepOf(what, ['']));
const steps = [sourceStep, sourceStep, handStep, runStep];

export const histories = fc.record({
  main: fc.array(anyBlock, { minLength: 2, maxLength: 4 }),
  part: fc.array(anyBlock, { minLength: 2, maxLength: 4 }),
  steps: fc.array(fc.noBias(fc.oneof(...steps)), { minLength: 2, maxLength: 8, size: 'max' }),
});

/** Gives, for each build that changed the document, whether it replaced a hand edit, and the faults that it showed. */
export async function play(history) {
  let count = 0;
  const letters = () => String(count++).replace(/\d/g, (digit) => 'abcdefghij'[digit]);
  const namer = (prefix) => (text) => text.replaceAll('@', () => `${prefix}${letters()}x`);
  const manifest = { ...MANIFEST, description: 'A kit for tides.', keywords: ['ebb', 'flow'] };
  const firstPartial = namer('old')(joined(history.part));
  const main = namer('old')(joined(['# Top', ...history.main, '{%= _.doc("a.md") %}', 'The @ end.']));
  const site = await builtProject(main, { 'package.json': manifest, 'docs/a.md': firstPartial, 'a.js': 'open(1);\n' });
  const story = { site: site.commit(), manifest, namer, partial: 'docs/a.md', firstPartial, pastBuilds: new Set() };
  const builds = [];
  let built = site.read();
  /** Whether the last build was made from sources that no commit holds. Only the cache can then explain it. */
  let [isPending, isOffRecord] = [false, false];

  for (const step of [...history.steps, { what: 'build' }]) {
    if (step.what === 'source') {
      SOURCE_CHANGES[step.kind](story, step);
      isOffRecord ||= isPending;
    } else if (step.what === 'hand') {
      site.write({ 'README.md': IN_PROSE[step.kind](site.read(), step.at, namer('hand'), step.block) });
    } else if (step.what === 'adopt') {
      const { ok, diff } = await site.adopt({ isPreview: true });
      if (ok && diff !== '') [built, isPending] = [(await site.adopt(), site.read()), true];
    } else {
      const before = site.read();
      builds.push(...(await judgedBuild(story, built)));
      built = site.read();
      if (built !== before) isPending = true;
    }
    if (step.after === 'stage') site.git('add', '-A');
    if (step.after !== 'commit' && step.after !== 'clone') continue;
    site.git('add', '-A');
    site.git('commit', '-qm', 'A step', '--allow-empty');
    isPending = false;
    if (step.after === 'clone' && !isOffRecord) site.forgetBuilds();
  }
  return builds;
}

async function judgedBuild({ site, pastBuilds }, built) {
  const document = site.read();
  const checked = await site.check();
  const { diff } = await site.adopt({ isPreview: true });
  const warnings = findings(await site.build());
  const rebuilt = site.read();
  pastBuilds.add(built);
  if (rebuilt === document) return [];

  const [was, is, now] = [built, document, rebuilt].map(marked);
  const typed = is.filter((word) => word.startsWith('hand') && !was.includes(word));
  const deleted = was.filter((word) => !is.includes(word));
  // A removal may be reported or not if the source has made it too, or if it gives an earlier build again.
  const isEdited = typed.length > 0 || (deleted.some((word) => now.includes(word)) && !pastBuilds.has(document));
  const isUntouched = document === built;
  const [lost, gained] = ['-', '+'].map((sign) =>
    marked(
      diff
        .split('\n')
        .filter((line) => line[0] === sign)
        .join(),
    ),
  );
  const faults = {
    'missed edit': isEdited && warnings === '',
    'false alarm': isUntouched && warnings !== '',
    'edit called stale': isEdited && checked.diagnostics.every(({ message }) => /which has changed/.test(message)),
    'stale called edit': isUntouched && checked.diagnostics.some(({ code }) => code === 'hand-edit'),
    'source undone':
      lost.some((word) => !gained.includes(word) && !deleted.includes(word)) ||
      gained.some((word) => !lost.includes(word) && !typed.includes(word)) ||
      (isUntouched && diff !== ''),
  };
  const found = Object.keys(faults).filter((fault) => faults[fault]);
  return [{ isEdited, faults: found }];
}

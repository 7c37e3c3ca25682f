// BENCH_DOCS may name a real repository to check in place of the generated manual.
import fs from 'node:fs';
import path from 'node:path';
import { runOnce } from '../support/measure.mjs';
import { CLI, peers, times } from '../support/workplace.mjs';

const PAGES = 50;
const SECTIONS = 11;
const PROSE =
  'The gauge reads the level every `ten` minutes, and keeps the **last day** of readings in memory.\n' +
  'Older ones go to the store, from which `history()` reads them back in the order in which they came.\n';
const SAMPLES = [
  (n) =>
    `import { Gauge } from 'tide';\n\nconst gauge = new Gauge({ port: ${n}, unit: 'm' });\ngauge.on('level', async (level) => {\n  await store.add({ at: level.at, metres: level.metres });\n  console.log(\`now \${level.metres}\`);\n});`,
  (n) => `{\n  port: ${n},\n  unit: 'm',\n}`,
  (n) => `gauge.read({ port: ${n} unit: 'm' });`,
];

/** Shaped like a framework's manual: 0.7 MB in 50 pages, with 1,100 local links, 550 scripts and a few faults. */
function manual(copies) {
  const section = (page, n) => {
    const count = page * SECTIONS + n;
    const sample = SAMPLES[count % 200 === 0 ? 2 : Number(count % 40 === 0)](n);
    const link = `[the next page](page-${(page % PAGES) + 1}.md#${count % 30 === 0 ? 'gone' : `gaugeread${n}options`})`;
    const options = times(
      3,
      (row) => `- \`option${row}\`: as the [standard](https://example.com/${row}) has it,\n  unless it is set.\n`,
    );
    const table = n % 5 === 0 ? `| Name | Default |\n| --- | --- |\n${'| `unit` | metres |\n'.repeat(6)}\n` : '';
    return `## \`gauge.read${n}([options])\`\n<a id="read-${n}"></a>\n\n${`${PROSE}\n`.repeat(3)}See ${link}.\n\n${options.join('')}\n${table}\`\`\`js\n${sample}\n\`\`\`\n\n`;
  };
  const page = (number) => {
    const contents = times(SECTIONS, (n) => `- [read${n}](#read-${n})\n`).join('');
    return `# Page ${number}\n\n${contents}\n${times(SECTIONS, (n) => section(number, n)).join('')}`;
  };
  return Object.fromEntries(
    times(copies, (copy) => times(PAGES, (n) => [`docs/${copy}/page-${n}.md`, page(n)])).flat(),
  );
}

export default function setUp(workplace) {
  const real = process.env.BENCH_DOCS;
  const corpus = (copies) => {
    const { cwd } = workplace.project(real ? {} : manual(copies));
    if (real)
      times(copies, (copy) => fs.cpSync(real, copies === 1 ? cwd : path.join(cwd, `${copy}`), { recursive: true }));
    return cwd;
  };
  // Each of them finds faults, and most say so with exit status 1.
  const contender = (cwd, args, finding) => ({
    cwd,
    args,
    exits: [0, 1],
    verify: ({ stdout, stderr }) => finding.test(stdout + stderr),
  });
  const ours = (cwd) => contender(cwd, [CLI, 'check', '.'], /is dead[^]*Checked \d+ files.* hints?\.$/m);
  const remark = peers('remark-cli@12', 'remark-validate-links@13');
  const validateLinks = `${path.join(remark, 'remark-validate-links', 'index.js')}=repository:false`;
  const markdownlint = path.join(peers('markdownlint-cli2@0.18'), '.bin', 'markdownlint-cli2');
  const [once, tenfold] = [corpus(1), corpus(10)];
  const peakMemory = () => {
    let kilobytes;
    const probe = path.join(import.meta.dirname, '..', 'support', 'peak-memory.cjs');
    const { args, ...rest } = ours(tenfold);
    const verify = ({ stderr }) => (kilobytes = /^peak (\d+)$/m.exec(stderr)[1]);
    runOnce('memory', { ...rest, args: ['--require', probe, ...args], verify });
    return kilobytes / 1024;
  };
  return [
    {
      work: 'checking 0.7 MB of Markdown',
      rounds: 11,
      contenders: {
        'remark-validate-links': contender(
          once,
          [path.join(remark, 'remark-cli', 'cli.js'), '.', '--no-stdout', '--use', validateLinks],
          /missing-heading/,
        ),
        'markdownlint-cli2': contender(once, [markdownlint, '**/*.md'], /MD\d{3}/),
        readwright: ours(once),
      },
      targets: [
        { of: 'readwright', against: ['remark-validate-links', 'markdownlint-cli2'], most: 0.15 },
        { of: 'readwright', against: ['node'], most: 5 },
      ],
    },
    {
      work: 'checking ten times the files',
      rounds: 5,
      contenders: { '0.7 MB': ours(once), '7 MB': ours(tenfold) },
      targets: [
        { of: '7 MB', against: ['0.7 MB'], most: 10 },
        { of: '7 MB', unit: 'MB', most: 500, figure: peakMemory },
      ],
    },
  ];
}

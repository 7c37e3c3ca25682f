// Usage: npm run bench [-- ROW…]. Times whole processes, interleaved, and prints medians as ratios.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { measure } from './support/measure.mjs';
import { ROOT, Workplace } from './support/workplace.mjs';

const rowsFolder = path.join(import.meta.dirname, 'rows');
const wanted = process.argv.slice(2);
const files = fs.readdirSync(rowsFolder).filter((file) => !wanted.length || wanted.some((word) => file.includes(word)));

console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0].model}\n`);
console.log('| work | contender | median ms | × Node | target | measured | holds |');
console.log('| --- | --- | --: | --: | --- | --: | --- |');
for (const file of files) {
  // As in a user's project, the compiled code that is kept is that of this work alone.
  fs.rmSync(path.join(ROOT, 'node_modules', '.cache', 'compiled'), { recursive: true, force: true });
  const workplace = new Workplace();
  try {
    const { default: setUp } = await import(path.join(rowsFolder, file));
    for (const row of [setUp(workplace)].flat()) report(row, measure(row));
  } finally {
    workplace.remove();
  }
}

/** A target limits our time as a multiple of the fastest of some others', or else a figure of the row's own. */
function report({ work, targets = [] }, medians) {
  for (const [index, [name, time]] of Object.entries(medians).entries()) {
    const own = targets.filter(({ of }) => of === name);
    const figures = own.map(
      ({ against, figure }) => figure?.() ?? time / Math.min(...against.map((peer) => medians[peer])),
    );
    const cells = [
      index === 0 ? work : '',
      name,
      time.toFixed(0),
      (time / medians.node).toFixed(2),
      own
        .map(({ against, unit, most }) => `≤ ${Number(most.toFixed(2))} ${unit ?? `× ${against.join(', ')}`}`)
        .join('; '),
      figures.map((figure) => figure.toFixed(figure < 100 ? 2 : 0)).join('; '),
      own.map(({ most }, at) => (figures[at] <= most ? 'yes' : '**no**')).join('; '),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

import { type TestOptions, load, plainProgress } from '../core/index.ts';
import { type Mapping, runWithoutTargets, sourcesOf } from './readme.ts';
import { runInTask } from './report.ts';

export function registerReadmeTest(grunt: IGrunt): void {
  grunt.registerMultiTask(
    'readme-test',
    'Run the annotated code blocks of Markdown files.',
    function (this: grunt.task.IMultiTask<unknown>) {
      runInTask(grunt, this, 'A code block failed its test.', async () => {
        const { readableLine, readableSummary, runBlockTests } = load.test();
        const named = (this.files as Mapping[]).flatMap(sourcesOf);
        const options = { ...this.options<TestOptions>({}), ...(named.length > 0 && { files: named }) };
        const { ok, tests, diagnostics } = await runBlockTests({
          options: {
            ...options,
            update: !grunt.option('no-write') && (Boolean(grunt.option('update')) || options.update),
          },
          onProgress: plainProgress((line) => grunt.log.writeln(line)),
          onTest: (test) => process.stdout.write(readableLine(test, (_colour, text) => text)),
        });
        process.stdout.write(readableSummary(tests));
        return { ok, diagnostics, documents: [], hints: [] };
      });
    },
  );
  runWithoutTargets(grunt, 'readme-test');
}

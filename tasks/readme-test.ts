import { type TestOptions, annotationFor, load, plainProgress } from '../core/index.ts';
import { type Mapping, runWithoutTargets, sourcesOf } from './readme.ts';
import { runInTask } from './report.ts';

export function registerReadmeTest(grunt: IGrunt): void {
  grunt.registerMultiTask(
    'readme-test',
    'Test the code in Markdown files: marked blocks, stated results and types.',
    function (this: grunt.task.IMultiTask<unknown>) {
      runInTask(grunt, this, 'A code block failed its test.', async () => {
        const { failureOf, readableLine, readableSummary, runBlockTests } = load.test();
        const named = (this.files as Mapping[]).flatMap(sourcesOf);
        const options = { ...this.options<TestOptions>({}), ...(named.length > 0 && { files: named }) };
        const {
          ok,
          tests,
          diagnostics,
          hints = [],
        } = await runBlockTests({
          options: {
            ...options,
            update: !grunt.option('no-write') && (Boolean(grunt.option('update')) || options.update),
          },
          onProgress: plainProgress((line) => grunt.log.writeln(line)),
          onTest(test) {
            const annotation = test.status === 'failed' && annotationFor(failureOf(test), options.cwd);
            process.stdout.write(readableLine(test, (_colour, text) => text) + (annotation ? `${annotation}\n` : ''));
          },
        });
        process.stdout.write(readableSummary(tests));
        return { ok, diagnostics, documents: [], hints };
      });
    },
  );
  runWithoutTargets(grunt, 'readme-test');
}

import { runInTask } from './report.ts';

export function registerSildoc(grunt: IGrunt): void {
  grunt.registerMultiTask(
    'sildoc',
    'Join files, or fill a template with partials.',
    function (this: grunt.task.IMultiTask<unknown>) {
      runInTask(grunt, this, 'The documents are not as they should be.', async () =>
        (await import('./sildoc-job.ts')).runSildoc(grunt, this),
      );
    },
  );
}

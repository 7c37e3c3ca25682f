import { TEMPLATE, exitsWith, project } from './support/project.mjs';

describe('flags', () => {
  it('refuses --git-add with check', () => {
    exitsWith(2, project({ [TEMPLATE]: 'a' }).cli('check', '--git-add'), /--git-add/);
  });
});

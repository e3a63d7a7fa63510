import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkInstalled } from './support/installed-checks.mjs';
import { command, installIn, root, scratch } from './support/project.mjs';

describe('installed from a git URL', () => {
  const [repository, folder] = [join(scratch, 'repository'), join(scratch, 'from-git')];

  before(async () => {
    // A repository of its own, so that changes not yet committed are tried too.
    const listed = await command(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const path of listed.split('\0'))
      if (path && existsSync(join(root, path))) cpSync(join(root, path), join(repository, path));
    const settings = ['user.name=check', 'user.email=check@example.invalid', 'commit.gpgsign=false'];
    const git = (...args) => command(repository, 'git', ...settings.flatMap((each) => ['-c', each]), ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '--message', 'The working tree');
    await installIn(folder, `git+${pathToFileURL(repository)}`);
  });

  checkInstalled(folder);
});

// Converts files with LibreOffice. Starting it is the slow part, so each call converts many files, and no content is
// converted twice in a run. With CONVERSION_CACHE set to a folder, the results also last from run to run.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A file's content, and the extension that tells LibreOffice its format. */
export interface OfficeFile {
  readonly content: string | Uint8Array;
  readonly extension: string;
}

const TIME_LIMIT = 600_000;

const scratch = mkdtempSync(join(tmpdir(), 'editorkit-office-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const results = process.env.CONVERSION_CACHE ?? scratch;

/**
 * The path of each result, or undefined where LibreOffice could not read the file.
 * `target` is as for `--convert-to`, such as `pdf` or `txt:Text (encoded):UTF8`.
 */
export function convert(files: readonly OfficeFile[], target: string): (string | undefined)[] {
  const due = new Set<string>();
  const paths = files.map(({ content, extension }) => {
    const name = createHash('sha256').update(`${extension} ${target} `).update(content).digest('hex').slice(0, 32);
    const path = join(results, `${name}.${target.split(':')[0]}`);
    if (!existsSync(path)) {
      writeFileSync(join(scratch, `${name}.${extension}`), content);
      due.add(`${name}.${extension}`);
    }
    return path;
  });
  if (due.size) {
    mkdirSync(results, { recursive: true });
    const profile = `-env:UserInstallation=${pathToFileURL(join(scratch, 'profile'))}`;
    try {
      execFileSync('soffice', [profile, '--headless', '--convert-to', target, '--outdir', results, ...due], {
        cwd: scratch,
        stdio: 'ignore',
        timeout: TIME_LIMIT,
      });
    } catch (cause) {
      throw new Error('LibreOffice (soffice, from libreoffice-writer) is missing or failed.', { cause });
    }
  }
  return paths.map((path) => (existsSync(path) ? path : undefined));
}

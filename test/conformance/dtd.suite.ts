// Compares `validate` with OpenSP: with its recorded verdicts, and, where onsgmls is installed, on the corpus pages.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Dtd, validate } from '../../entries/dtd.js';
import type { Check, Suite } from './run.js';

interface Verdict {
  valid: boolean;
  firstErrorLine: number | null;
  tags: string[] | null;
}

interface Case extends Verdict {
  name: string;
  dtd: string | { source: string; root: string };
  source: string;
}

const LIBRARY = '/usr/share/xml/w3c-sgml-lib/schema/dtd';

function ourVerdict(source: string, dtd?: Dtd | string): Verdict {
  const { valid, errors, tags } = validate(source, dtd);
  return { valid, firstErrorLine: errors[0]?.line ?? null, tags };
}

/** The library has only HTML 4's SGML declaration; HTML 3.2's is narrower. */
function sgmlDeclaration({ syntax }: Dtd): string {
  const html4 = readFileSync(join(LIBRARY, 'sgml.dcl'), 'utf8');
  if (syntax === 'html4') return html4;
  return html4
    .replace(/160\s+55136[^]*?1056768\s+57344/, '160 96 160')
    .replaceAll('.-_:', '.-')
    .replace(/HCRO.*| \(WWW\)/g, '');
}

function openSpVerdict(source: string, dtd: Dtd): Verdict {
  const folder = mkdtempSync(join(tmpdir(), 'editorkit-dtd-'));
  try {
    writeFileSync(join(folder, 'declaration'), sgmlDeclaration(dtd));
    writeFileSync(join(folder, 'page'), source);
    // The catalog prefers public identifiers to a doctype's web address, and -R confines reading to the two folders.
    const options = ['-R', '-D', '.', '-D', LIBRARY, '-c', join(LIBRARY, 'sgml.soc')];
    const { status, stdout, stderr } = spawnSync('onsgmls', [...options, 'declaration', 'page'], {
      cwd: folder,
      env: { PATH: process.env.PATH, SP_CHARSET_FIXED: 'YES', SP_ENCODING: 'UTF-8' },
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== 0) {
      return {
        valid: false,
        firstErrorLine: Number(/^onsgmls:\S*page:(\d+):\d+:[EXQ]:/m.exec(stderr)?.[1]),
        tags: null,
      };
    }
    const tags = (stdout.match(/^[()].+/gm) ?? []).map((line) => line.toLowerCase().replace('(', '').replace(')', '/'));
    return { valid: true, firstErrorLine: null, tags };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function checkCorpus(corpus: string, check: Check): Promise<void> {
  const files = readdirSync(corpus, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.html'));
  for (const file of files.sort()) {
    // Both sides are given the same characters, so the page's true encoding does not matter.
    const source = readFileSync(join(corpus, file), 'latin1').replace(/^\xef\xbb\xbf/, '');
    const dtd = Dtd.get(/<!doctype\s+html\s+public\s+"([^"]+)"/i.exec(source)?.[1] ?? '');
    if (dtd) await check(file, () => assert.deepEqual(ourVerdict(source), openSpVerdict(source, dtd)));
  }
}

const suite: Suite = async (directory, check) => {
  for (const line of readFileSync(join(directory, 'dtd/cases.jsonl'), 'utf8').split('\n').filter(Boolean)) {
    const { name, dtd, source, valid, firstErrorLine, tags }: Case = JSON.parse(line);
    await check(name, () => {
      const against = typeof dtd === 'string' ? dtd : Dtd.parse(dtd.source, { root: dtd.root });
      assert.deepEqual(ourVerdict(source, against), { valid, firstErrorLine, tags });
    });
  }
  if (existsSync(LIBRARY) && !spawnSync('onsgmls', ['--help']).error)
    await checkCorpus(join(directory, 'corpus'), check);
  else console.log('dtd: the corpus pages are skipped, for want of opensp and w3c-sgml-lib');
};

export default suite;

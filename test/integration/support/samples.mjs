import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.mjs';

/** The fenced blocks of the README and the manual. A name such as `dtd-8` gives the page and the line. */
export function readSamples() {
  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
  return pages
    .filter((page) => page.endsWith('.md') && existsSync(join(root, page)))
    .flatMap((page) => {
      const text = readFileSync(join(root, page), 'utf8');
      return [...text.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)].map(({ 1: language, 2: code, index }) => ({
        name: `${page.replace(/^docs\/|\.md$/g, '')}-${text.slice(0, index).split('\n').length}`,
        language,
        code,
      }));
    });
}

const LITERAL = /^(true|false|null|undefined|-?[\d.]+|'([^'\\]|\\.)*'|\[.*\]|\{.*\})$/;

/**
 * Turns each `expression; // value` or `console.log(expression); // value` at the top level into a call of
 * `assertSample`, which `prelude` defines.
 */
export function withAssertions(code, prelude = "import { deepStrictEqual as assertSample } from 'node:assert';") {
  const assertion = (whole, expression, value) =>
    LITERAL.test(value) && !/^(const|let|import|export) /.test(expression)
      ? `assertSample(${expression.replace(/^console\.log\(/, '(')}, ${value});`
      : whole;
  const body = code.replace(/^(\w.*);\s\/\/ (.*)$/gm, assertion);
  return `${prelude}\n${body}`;
}

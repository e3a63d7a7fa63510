// npm run conformance -- DIR [SUITE...]: checks the product against the reference data in DIR.
// A suite is a file NAME.suite.ts here, whose default export takes DIR and a `check` function.
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';

/** Runs one case, which fails by throwing. */
export type Check = (name: string, body: () => unknown) => Promise<void>;
export type Suite = (directory: string, check: Check) => Promise<void>;

const [directory, ...wanted] = process.argv.slice(2);
const suites = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.suite.ts'))
  .map((file) => file.replace('.suite.ts', ''));
if (!directory || !existsSync(directory) || wanted.some((name) => !suites.includes(name))) {
  console.error(`Usage: npm run conformance -- DIR [${suites.join('|')}]...`);
  process.exit(2);
}

let passed = 0;
let failed = 0;
const check: Check = async (name, body) => {
  try {
    await body();
    passed++;
  } catch (error) {
    failed++;
    console.error(`  FAIL ${name}: ${String(error instanceof Error ? error.message : error).slice(0, 1500)}`);
  }
};

for (const name of wanted.length ? wanted : suites) {
  const before = { passed, failed, time: Date.now() };
  const { default: suite }: { default: Suite } = await import(`./${name}.suite.ts`);
  await suite(resolve(directory), check);
  const seconds = Math.round((Date.now() - before.time) / 1000);
  console.log(
    `${name}: ${passed - before.passed} of ${passed + failed - before.passed - before.failed} (${seconds} s)`,
  );
}
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed || !passed ? 1 : 0);

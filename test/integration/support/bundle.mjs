import { build } from 'esbuild';
import { readFileSync } from 'node:fs';

export async function compileSvelte(source, filename, server = false) {
  const { compile } = await import('svelte/compiler');
  return compile(source, { filename, generate: server ? 'server' : 'client', dev: false }).js.code;
}

export async function compileVue(source, filename, server = false) {
  const { compileScript, parse } = await import('vue/compiler-sfc');
  const compilerOptions = { isCustomElement: (tag) => /^(text|editor)-/.test(tag) };
  const { descriptor, errors } = parse(source, { filename, templateParseOptions: compilerOptions });
  if (errors.length) throw errors[0];
  const templateOptions = { ssr: server, ssrCssVars: [], compilerOptions };
  return compileScript(descriptor, { id: filename, inlineTemplate: true, templateOptions }).content;
}

const components = (server) => ({
  name: 'components',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.(svelte|vue)$/ }, async ({ path }) => ({
      contents: await (path.endsWith('.vue') ? compileVue : compileSvelte)(readFileSync(path, 'utf8'), path, server),
      loader: 'ts',
    })),
});

/** Bundles as a user's tool would, with the frameworks' warnings on. For a server, packages are left to Node. */
export async function bundle(resolveDir, contents, { server = false, ...options } = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    format: 'esm',
    jsx: 'automatic',
    logLevel: 'silent',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
    plugins: [components(server)],
    define: {
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
    ...(server && { platform: 'node', packages: 'external' }),
    ...options,
  });
  return outputFiles[0].text;
}

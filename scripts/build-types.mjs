// Writes the declarations and the manifest. Checking the types is left to `npm run typecheck`.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';
import { createManifest } from './manifest.mjs';

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const program = ts.createProgram(fileNames, { ...options, noCheck: true, emitDeclarationOnly: true });
const { diagnostics } = program.emit();
if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

writeFileSync('custom-elements.json', `${JSON.stringify(createManifest(), null, 2)}\n`);

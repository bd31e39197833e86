// Assembles the WebAssembly of large fades into a source file. With --check, fails if that file is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import loadWabt from 'wabt';

const [SOURCE, TARGET] = ['src/sinks/byte-fade.wat', 'src/sinks/byte-fade-wasm.ts'];

const assembled = (await loadWabt()).parseWat(SOURCE, readFileSync(SOURCE, 'utf8'));
assembled.validate();
const code = `// Made from byte-fade.wat by \`npm run wasm\`.
export const BYTE_FADE_WASM: readonly number[] = [${assembled.toBinary({}).buffer.join()}];`;
const text = await format(code, { ...(await resolveConfig(TARGET)), filepath: TARGET });

if (!process.argv.includes('--check')) writeFileSync(TARGET, text);
else if (readFileSync(TARGET, 'utf8') !== text) throw new Error(`${TARGET} is out of date: run npm run wasm.`);

import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Set by the build, whose trial runs fill the cache. Nothing else writes to it. */
export const FILL_CODE_CACHE = 'WAGGLE_FILL_CODE_CACHE';

/**
 * Runs a bundle and its chunks from the bytecode that the build kept, since compiling them takes a
 * tenth of a short command. Under any other Node than the build's, they are compiled as usual.
 */
export function runCached(buildFolder: string, bundle: string): void {
  const { platform, arch, versions, env } = process;
  const cache = join(buildFolder, 'code-cache', `${platform}-${arch}-${versions.v8}`);
  const requireOther = createRequire(join(buildFolder, bundle));
  const modules = new Map<string, { exports: object; script: Script }>();

  function load(name: string): object {
    const known = modules.get(name);
    if (known) return known.exports;

    const filename = join(buildFolder, name);
    const source = readFileSync(filename);
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
      // The name goes into the bytecode, so it must not be a path of the machine that built it.
      { filename: name, cachedData: readBytecode(join(cache, name), source) },
    );
    const module = { exports: {}, script };
    modules.set(name, module);
    const require = (id: string) => (id.startsWith('./') ? load(id.slice(2)) : requireOther(id));
    script.runInThisContext()(module.exports, require, module, filename, buildFolder);
    return module.exports;
  }

  load(bundle);
  if (!env[FILL_CODE_CACHE]) return;
  // Functions are compiled when first called, so the end of a run has the most to keep.
  process.on('exit', () => {
    mkdirSync(cache, { recursive: true });
    for (const [name, { script }] of modules) {
      const source = readFileSync(join(buildFolder, name));
      const bytecode = script.createCachedData();
      writeFileSync(join(cache, name), Buffer.concat([digestOf(source, bytecode), bytecode]));
    }
  });
}

const DIGEST_BYTES = 20;
const digestOf = (source: Buffer, bytecode: Buffer) =>
  createHash('sha1').update(source).update(bytecode).digest();

/** V8 checks only lengths, and would run bytecode that is damaged or is another source's. */
function readBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const kept = readFileSync(path);
    const bytecode = kept.subarray(DIGEST_BYTES);
    return digestOf(source, bytecode).equals(kept.subarray(0, DIGEST_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

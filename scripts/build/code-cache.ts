// Compiling is a third of a short run, and Node 20 has no compile cache. V8's bytecode holds no run-time data. It is
// kept beside its source, so that only someone who could change the program can change the cache.

// An import would make Node load every lazy member of these modules.
const fs = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');
const { fileURLToPath } = process.getBuiltinModule('node:url');

function readCache(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

/** V8 trusts the content, so it appears whole or not at all. A read-only installation goes without. */
function writeCache(path: string, content: () => Buffer): void {
  const temporary = path.replace(/cache$/, `${process.pid}.cache`);
  try {
    const descriptor = fs.openSync(temporary, 'wx', 0o644);
    try {
      fs.writeFileSync(descriptor, content());
      fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  } catch {
    // The cache only saves time.
  }
}

/** Runs an ASCII CommonJS bundle that requires only Node's modules. If `remember`, a successful run fills its cache. */
export function runCached(bundle: URL, remember: boolean): void {
  const filename = fileURLToPath(bundle);
  const { size, mtimeMs } = fs.statSync(filename);
  const cachePath = `${filename}.${process.version}-${process.arch}-${size}-${Math.trunc(mtimeMs)}.cache`;
  const enabled = !process.env.NODE_DISABLE_COMPILE_CACHE;
  const cachedData = enabled ? readCache(cachePath) : undefined;
  const source = fs.readFileSync(filename, 'latin1').replace(/^#!/, '//');
  const script = new Script(`(function (require) {${source}\n})`, { filename, cachedData });
  if (enabled && remember && (!cachedData || script.cachedDataRejected)) {
    process.once('exit', (status) => {
      if (status === 0) writeCache(cachePath, () => script.createCachedData());
    });
  }
  script.runInThisContext()(process.getBuiltinModule);
}

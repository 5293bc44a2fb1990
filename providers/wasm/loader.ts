import { fromHex } from '../../src/text.js';
import { type Packed, unpack } from './packing.js';

/** A processor family that kernels are tuned for. Either build runs anywhere, so a wrong guess costs only speed. */
export type Architecture = 'x64' | 'arm64';

/** A generated kernel: its x86-64 build, then its ARM64 build where that differs. */
export type KernelImage<Exports, Region extends string> = readonly {
  readonly packed: Packed;
  readonly layout: Readonly<Record<Region, number>>;
  /** Carries the type only. */
  readonly exports?: Exports;
}[];

/**
 * A running kernel, which all engines share. So each call into the provider brings its own state, takes it away
 * again, and leaves the memory as it found it. The memory never grows, and views of it stay valid.
 */
export interface Kernel<Exports, Region extends string> {
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  /** The address of each region. */
  readonly layout: Readonly<Record<Region, number>>;
}

/** The type of the running kernel for `typeof image`. */
export type KernelOf<Image> = Image extends KernelImage<infer Exports, infer Region> ? Kernel<Exports, Region> : never;

// A module with one page of memory and a function with a v128 local, then the header of a 4,096-byte custom section.
// Chrome before 115 refuses to compile that much synchronously on a page's main thread, as it would the kernels.
const PROBE = '0061736d01000000010401600000030201000504010101010a06010401017b0b008020';
const PROBE_PADDING = 4096;

const running = new Map<object, unknown>();
let supported: boolean | undefined;
let architecture: Architecture | undefined;

function instantiate(bytes: Uint8Array): WebAssembly.Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(bytes as BufferSource)).exports;
}

/** False where WebAssembly or its SIMD is missing, or is forbidden, as by a content security policy. */
export function canRunKernels(): boolean {
  if (supported === undefined) {
    try {
      instantiate(fromHex(PROBE + '00'.repeat(PROBE_PADDING)));
      supported = true;
    } catch {
      supported = false;
    }
  }
  return supported;
}

function guessArchitecture(): Architecture {
  const reported = globalThis.process?.arch;
  if (reported) return reported === 'arm64' ? 'arm64' : 'x64';
  // The NaN that x86-64 computes has its sign bit set, and ARM64's has it clear.
  const cell = Float32Array.of(Infinity);
  cell[0] -= cell[0];
  return new Int32Array(cell.buffer)[0] < 0 ? 'x64' : 'arm64';
}

/** For tests: kernels loaded from now on take this build, or with no argument the one for this processor. */
export function useArchitecture(chosen?: Architecture): void {
  architecture = chosen;
  running.clear();
}

/** The running kernel for an image, instantiated on first use. */
export function load<Exports, Region extends string>(image: KernelImage<Exports, Region>): Kernel<Exports, Region> {
  let kernel = running.get(image);
  if (!kernel) {
    architecture ??= guessArchitecture();
    const { packed, layout } = image[architecture === 'arm64' ? image.length - 1 : 0];
    const exports = instantiate(unpack(packed));
    kernel = { exports: { ...exports }, bytes: new Uint8Array((exports.memory as WebAssembly.Memory).buffer), layout };
    running.set(image, kernel);
  }
  return kernel as Kernel<Exports, Region>;
}

/** For tests: the memory of each kernel that has been loaded, by its image. */
export function loadedKernels(): ReadonlyMap<object, Kernel<unknown, string>> {
  return running as Map<object, Kernel<unknown, string>>;
}

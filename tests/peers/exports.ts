import { expect } from "vitest";
import { loadModule } from "../../host/engines/load.js";

const GUARD = 0xa5;
const GUARD_BYTES = 32;

/** The module's own exports on one engine, with guarded buffers for their arguments. */
export async function openModule(engine) {
  const module = await loadModule({ engine });
  const buffers = [];

  function reserve(bytes) {
    const start = module.allocate(bytes + 2 * GUARD_BYTES);
    new Uint8Array(module.buffer, start, bytes + 2 * GUARD_BYTES).fill(GUARD);
    buffers.push({ start, bytes });
    return start + GUARD_BYTES;
  }

  function doubles(values) {
    const address = reserve(8 * values.length);
    new Float64Array(module.buffer, address).set(values);
    return address;
  }

  /** Frees every buffer, after checking that nothing was written beside it. */
  function release() {
    for (const { start, bytes } of buffers.splice(0)) {
      const guards = [start, start + GUARD_BYTES + bytes].flatMap((at) => [
        ...new Uint8Array(module.buffer, at, GUARD_BYTES),
      ]);
      module.free(start);
      expect(guards).toEqual(Array(2 * GUARD_BYTES).fill(GUARD));
    }
  }

  const read = (address, count = 1) => [...module.doubles(address, count)];
  return { module, exports: module.exports, reserve, doubles, read, release };
}

/** FilterGen's calls as a C program would make them. */
export async function openFilterGen(engine) {
  const opened = await openModule(engine);
  const { module, exports: dh, reserve, doubles, read } = opened;

  function parameters({ type = 0, order = 0, cutoffLow = 0, cutoffHigh = 0, sampleRate = 1, ripple = 0 }) {
    const address = doubles([0, cutoffLow, cutoffHigh, sampleRate, ripple]);
    new Int32Array(module.buffer, address).set([type, order]);
    return address;
  }

  /** Makes a call whose last argument receives `count` values. */
  function fetch(count, call, ...values) {
    const output = reserve(8 * count);
    expect(call(...values, output)).toBe(0);
    return read(output, count);
  }

  /** A filter with the methods of the host's, so that one test serves both. */
  function create(fields) {
    const bytes = dh.dh_filter_size(parameters(fields));
    expect(bytes).toBeGreaterThan(0);
    const handle = reserve(bytes);
    expect(dh.dh_create_filter(handle, bytes, parameters(fields))).toBe(0);
    const output = reserve(8);
    return {
      handle,
      processSample(sample) {
        const status = dh.dh_filter(handle, sample, output);
        return status ? NaN : read(output)[0];
      },
      initialize: (value) => expect(dh.dh_initialize_filter(handle, value)).toBe(0),
      get lastOutput() {
        return read(handle + 8)[0];
      },
      get gain() {
        return fetch(1, dh.dh_filter_get_gain, handle)[0];
      },
      set gain(gain) {
        expect(dh.dh_filter_set_gain(handle, gain)).toBe(0);
      },
      gainAt(frequency) {
        const [echo, gain, phase] = fetch(3, dh.dh_filter_get_gain_at, handle, frequency);
        expect(echo).toBe(frequency);
        return { gain, phase };
      },
    };
  }

  return { ...opened, dh, parameters, fetch, create };
}

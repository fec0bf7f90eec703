// Every export of release 1.0.0's modules, with the layouts that its manual gives. It prints what it saw, as JSON.
import { readFile } from "node:fs/promises";

const Q15 = 3;
const [EXPONENTIAL, TRANSFER] = [16, 13];

/** An instance that has no imports, with places for arguments. */
async function open(url) {
  const wasm = (await WebAssembly.instantiate(await readFile(url))).instance.exports;
  const { buffer } = wasm.memory;
  let end = wasm.pz_memory_base();
  const reserve = (bytes) => (end = 16 * Math.ceil(end / 16) + bytes) - bytes;
  const put = (...arrays) => {
    const bytes = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer)));
    const address = reserve(bytes.length);
    new Uint8Array(buffer).set(bytes, address);
    return address;
  };
  const read = (Type, address, length) => Array.from(new Type(buffer, address, length), String);
  const doubles = (...values) => put(Float64Array.from(values));
  return { wasm, buffer, reserve, put, read, doubles };
}

/** A block of one stage. */
function stageBlock(format, kind, words, values) {
  const bytes = 8 + 4 * words.length + 8 * values.length;
  return [
    new TextEncoder().encode("PZBK"),
    Uint32Array.of(1, 56 + bytes, 0, format, 1, 0, 1),
    Float64Array.of(1000, 1),
    Uint32Array.of(0, 0, kind, bytes, ...words),
    Float64Array.from(values),
  ];
}

function create({ wasm, reserve }, block) {
  const size = wasm.pz_size(block);
  const filter = reserve(size);
  return { filter, size, status: wasm.pz_create(filter, size, block) };
}

function running(instance, block) {
  const { wasm, buffer, reserve, put, read, doubles } = instance;
  const { filter, size, status } = create(instance, block);
  const run = (handle = filter) => {
    const samples = put(Int16Array.of(1000, 1000, 1000));
    return [wasm.pz_process(handle, samples, samples, 3), read(Int16Array, samples, 3)];
  };
  const seen = { status, first: run(), smallBase: wasm.pz_memory_base() < 1024 };
  const copy = reserve(size);
  new Uint8Array(buffer).copyWithin(copy, filter, filter + size);
  seen.copy = run(copy);
  seen.reset = [wasm.pz_reset(filter), run()];
  seen.statuses = [
    wasm.pz_process(0, copy, copy, 1),
    wasm.pz_process(reserve(256), copy, copy, 1),
    wasm.pz_create(copy, 8, block),
    wasm.pz_process(filter, copy, buffer.byteLength, 1),
    wasm.pz_process(filter, copy, copy + 2, 3),
    wasm.pz_process(filter, copy, copy, -1),
  ];
  if (block) {
    seen.outputFrames = wasm.pz_output_frames(filter, 5);
    seen.primed = [wasm.pz_prime(filter, put(Int16Array.of(-500))), run(), wasm.pz_prime(filter, 0), run()];
    seen.gain = [wasm.pz_set_gain(filter, doubles(40)), run()];
  }
  seen.fields = [
    read(Uint32Array, filter + 4, 5),
    read(BigUint64Array, filter + 24, 2),
    read(Float64Array, filter + 40, 1),
  ];
  return seen;
}

function designing(instance) {
  const { wasm, reserve, put, read, doubles } = instance;
  const smoothing = put(...stageBlock(Q15, EXPONENTIAL, [], [0.5]));
  const size = wasm.pz_size(smoothing);
  const finished = reserve(size);
  const block = read(Uint8Array, finished, wasm.pz_design(finished, size, smoothing));
  const failures = [wasm.pz_failed_stage()];
  failures.push(create(instance, put(...stageBlock(Q15, EXPONENTIAL, [], [2]))).status < 0);
  failures.push(wasm.pz_design(finished, size, put(...stageBlock(Q15, EXPONENTIAL, [], [2]))), wasm.pz_failed_stage());

  const { filter } = create(instance, put(...stageBlock(0, TRANSFER, [2, 2, 0, 1], [1, 2, 2, -1])));
  const samples = doubles(1, 0);
  const history = [wasm.pz_set_history(filter, doubles(10), doubles(4)), wasm.pz_process(filter, samples, samples, 2)];
  return { block: block.join(" "), failures, history: [history, read(Float64Array, samples, 2)] };
}

function analysing({ wasm, reserve, put, read, doubles }) {
  const output = reserve(4096);
  const results = (status, length) => [status, read(Float64Array, output, length)];
  const factor = (kind, power, length, values) => [Int32Array.of(kind, power, length, values), Float64Array.of(1)];
  const digital = put(
    ...factor(0, -1, 2, doubles(1, -0.5)),
    ...factor(1, 1, 2, doubles(1, 0, 0, 1)),
    ...factor(3, 1, 4, 0),
  );
  return [
    results(wasm.pz_response(digital, 3, 2, doubles(0.1, 1), 2, output), 16),
    results(wasm.pz_response(put(...factor(2, -1, 2, doubles(1, 1))), 1, 1, doubles(1), 1, output), 8),
    results(wasm.pz_roots(doubles(1, 0, -5, 0, 6, 0), 3, output), 4),
    results(wasm.pz_convolve(doubles(1, 0, 0, 1), 2, doubles(1, 0, 2, 0), 2, output), 6),
    [0, 1, 2, 3].map((flags) => results(wasm.pz_grid(0, 2, 4, flags, output), 4)),
    results(wasm.pz_butterworth_prototype(4, 3, output), 5),
  ];
}

function filterGen({ wasm, reserve, put, read, doubles }) {
  const parameters = put(Int32Array.of(9, 2), Float64Array.of(10, 0, 100, 0));
  const size = wasm.dh_filter_size(parameters);
  const [handle, roots, output] = [size, 64, 256].map(reserve);
  const [b, a] = [doubles(1, 2, 1), doubles(1, -0.5, 0.25)];
  const results = (status, length, address = output) => [status, read(Float64Array, address, length)];
  return [
    wasm.dh_create_filter(handle, size, parameters),
    results(wasm.dh_filter(handle, 1.5, output), 1),
    results(wasm.dh_initialize_filter(handle, 3), 1, handle + 8),
    wasm.dh_filter_set_gain(handle, 2),
    results(wasm.dh_filter_get_gain(handle, output), 1),
    results(wasm.dh_filter_get_gain_at(handle, 0.05, output), 3),
    wasm.dh_free_filter(handle),
    wasm.dh_filter(handle, 1, output),
    results(wasm.dh_compute_poles_on_s_plane(roots, 2), 4, roots),
    results(wasm.dh_compute_polynomial_coefficients_from_roots(roots, 3, output), 6),
    results(wasm.dh_compute_transfer_function_polynomials(parameters, 0, 0, 0, roots, output), 6),
    results(wasm.dh_gain_at(b, 3, a, 3, 0.1, output), 2),
    results(wasm.dh_convolve_parameters(b, a, 3, output), 5),
    results(wasm.dh_normalize_gain_at(b, 3, a, 3, 0), 3, b),
  ];
}

const built = (name) => open(new URL(import.meta.resolve(`polezero/build/${name}.wasm`)));
const seen = {};
for (const name of ["polezero", "polezero-simd"]) {
  const instance = await built(name);
  seen[name] = {
    running: running(instance, instance.put(...stageBlock(Q15, EXPONENTIAL, [], [0.5]))),
    designing: designing(instance),
    analysing: analysing(instance),
    filterGen: filterGen(instance),
  };
}
const runner = await built("polezero-run");
seen["polezero-run"] = {
  running: running(runner, runner.put(Uint8Array.from(seen.polezero.designing.block.split(" ")))),
  needsDesign: runner.wasm.pz_size(runner.put(...stageBlock(Q15, EXPONENTIAL, [], [0.5]))),
};
// commands.sh has baked the same filter.
seen.baked = running(await open("smooth.wasm"), 0);
console.log(JSON.stringify(seen));

import { fileURLToPath } from "node:url";
import { packageFile } from "../../core/package-root.js";
import { MACHINES } from "../machines.js";

export const RUNNER_FOLDER = fileURLToPath(packageFile("native/plain-c"));

export interface Toolchain {
  /** As messages name it. */
  name: string;
  /** The compiler and its flags. */
  compiler: string[];
  /** The command that takes the program's path; none where it runs as it is. */
  emulator?: string[];
  /** How to get what is missing. */
  advice: string;
}

interface Chip {
  compiler: string[];
  machine: string[];
  flash: [start: number, bytes: number];
  ram: [start: number, bytes: number];
  packages: string;
}

const KIB = 1024;

export function emulated(name: string, { compiler, machine, flash, ram, packages }: Chip): Toolchain {
  const symbols = { flash_start: flash[0], flash_bytes: flash[1], ram_start: ram[0], ram_bytes: ram[1] };
  return {
    name,
    compiler: [
      ...compiler,
      ...["-DBARE_METAL", "-nostartfiles", "-Wl,-e,0"],
      ...Object.entries(symbols).map(([symbol, value]) => `-Wl,--defsym=${symbol}=${value}`),
      ...["-T", `${RUNNER_FOLDER}/bare-metal.ld`],
    ],
    emulator: [...machine, "-display", "none", "-monitor", "none", "-serial", "none", "-semihosting", "-kernel"],
    advice: `On Debian: apt-get install ${packages}`,
  };
}

/** None has a flag that protects the bits: the C must keep them under a user's own. */
export const TOOLCHAINS = {
  c(): Toolchain {
    const [program, ...flags] = (process.env.CC?.trim() || "cc").split(/\s+/);
    // CC may start with a wrapper such as ccache, so the default goes last, and only if CC has no level of its own.
    const level = flags.some((flag) => flag.startsWith("-O")) ? [] : ["-O2"];
    return {
      name: "c",
      compiler: [program, ...flags, ...level],
      advice: "Install one (Debian: apt-get install gcc libc6-dev; macOS: xcode-select --install), or name it in CC",
    };
  },
  "c-stm32": (): Toolchain =>
    emulated("c-stm32", {
      compiler: [
        "arm-none-eabi-gcc",
        "-mcpu=cortex-m4",
        "-mthumb",
        "-mfloat-abi=hard",
        "-mfpu=fpv4-sp-d16",
        "--specs=nano.specs",
        "-O2",
      ],
      machine: MACHINES.stm32,
      flash: [0x08000000, 1024 * KIB],
      ram: [0x20000000, 128 * KIB],
      packages: "gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm",
    }),
  "c-rv32": (): Toolchain =>
    emulated("c-rv32", {
      compiler: [
        "riscv64-unknown-elf-gcc",
        "-march=rv32imc",
        "-misa-spec=2.2",
        "-mabi=ilp32",
        "--specs=picolibc.specs",
        "-O2",
      ],
      machine: MACHINES.rv32,
      flash: [0x80000000, 16384 * KIB],
      ram: [0x81000000, 65536 * KIB],
      packages: "gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf qemu-system-misc",
    }),
};

export type CEngineName = keyof typeof TOOLCHAINS;

export function isCEngine(name: string): name is CEngineName {
  return Object.hasOwn(TOOLCHAINS, name);
}

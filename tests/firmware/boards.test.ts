import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { Board } from "../../host/engines/board/board.js";
import { driftWarning } from "../../host/engines/board/clock-drift.js";
import { Clock } from "../../host/engines/board/protocol.js";
import { linkFirmware, openQemu } from "../../host/engines/board/qemu.js";
import { readModuleBytes } from "../../host/engines/load.js";
import { FIRMWARE, wasm3Source } from "../../host/engines/wasm3-source.js";
import { polezero, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { ADDRESSES, BOARDS, USARTS } from "./chips.js";
import { connect, design, designer, expectGolden, FORMATS, GOLDEN_FILES, LOWPASS } from "./support.js";

const STM32 = join(FIRMWARE, "stm32");
const run = (program: string, ...options: string[]) => execFileSync(program, options, { encoding: "utf8" });

const firmwareFor = async (variables: Record<string, string | number>, files = {}) =>
  linkFirmware("stm32", await readModuleBytes("run"), { variables: { SAMPLE_RATE: 1000, ...variables }, files });

test("every board has its chip's limits here", () => {
  const names = Object.keys(BOARDS).map((name) => `${name}.mk`);
  expect(readdirSync(join(STM32, "boards")).sort()).toEqual(names.sort());
});

describe.skipIf(lacks("cc", "stm32")).each(Object.entries(BOARDS))("BOARD=%s", (name, board) => {
  const { chip } = board;

  test("builds, within the chip's flash and RAM", async () => {
    const elf = await firmwareFor({ BOARD: name });
    const symbols = run("arm-none-eabi-nm", elf);
    const at = (symbol: string) => parseInt(new RegExp(`(\\w+) . ${symbol}$`, "m").exec(symbols)![1], 16);
    expect([at("stack_bottom"), at("heap_end")]).toEqual([0x20000000, 0x20000000 + 1024 * board.ram]);
    expect(at("flash_kib")).toBe(board.flash);
    expect(at("data_image") + at("data_end") - at("data_start")).toBeLessThan(0x08000000 + 1024 * board.flash);
  });

  test("sets clocks, baud rate and pins within the chip's limits, whether or not its crystal starts", async () => {
    const program = workFolder().path("registers");
    const source = fileURLToPath(new URL("registers.c", import.meta.url));
    const rule = `--eval=registers: ; cc -I. $(DEFINES) "${source}" -o "${program}"`;
    run("make", "-s", "-C", STM32, `BOARD=${name}`, `WASM3_DIR=${await wasm3Source()}`, rule, "registers");

    for (const crystal of ["starts", "fails"]) {
      const registers = JSON.parse(run(program, crystal));
      const field = (address: number, lowest: number, width = 1) => (registers[address] >>> lowest) % 2 ** width;
      const { RCC_CR, RCC_PLLCFGR, RCC_CFGR } = ADDRESSES;

      const external = crystal === "starts" && board.crystal > 0;
      expect([field(RCC_PLLCFGR, 22) === 1, registers.external]).toEqual([external, external]);
      expect(field(RCC_CR, 18) === 1).toBe("bypass" in board);
      const reference = (external ? board.crystal : 16) / field(RCC_PLLCFGR, 0, 6);
      const vco = reference * field(RCC_PLLCFGR, 6, 9);
      const core = vco / (2 + 2 * field(RCC_PLLCFGR, 16, 2));
      const [apb1, apb2] = [10, 13].map((lowest) => core / 2 ** Math.max(0, field(RCC_CFGR, lowest, 3) - 3));
      expect([field(RCC_CFGR, 0, 2), field(RCC_CFGR, 4, 4), core]).toEqual([2, 0, chip.core]);
      for (const [what, value, least, most] of [
        ["the PLL's input", reference, 0.95, 2.1],
        ["the VCO", vco, chip.leastVco, 432],
        ["USB's clock", vco / field(RCC_PLLCFGR, 24, 4), 0, 48],
        ["APB1", apb1, 0, chip.apb1],
        ["APB2", apb2, 0, chip.apb2],
        ["the ADC's clock", apb2 / (2 + 2 * field(ADDRESSES.ADC_CCR, 16, 2)), 0.6, 30],
      ] as const)
        expect(value, what).toSatisfy((megahertz) => megahertz >= least && megahertz <= most);
      expect(field(ADDRESSES.FLASH_ACR, 0, 4)).toBe(chip.waitStates.filter((above) => core > above).length);
      expect(field(ADDRESSES.PWR_CR, 14, 2)).toBe("scale1" in chip && core > chip.scale1 ? 3 : 0);
      expect(registers[ADDRESSES.SYST_RVR] + 1).toBe(1000 * core);

      const [usart, bus, enableBit] = USARTS[board.uart];
      const baud = (1e6 * (bus === 1 ? apb1 : apb2)) / registers[usart + 8];
      expect(Math.abs(baud / 115200 - 1)).toBeLessThan(0.005);
      expect(field(ADDRESSES[`RCC_APB${bus}ENR`], enableBit)).toBe(1);

      /** Whether the port is on, the pin's mode, and its alternate function. */
      const pin = (label: string) => {
        const [port, number] = ["AB".indexOf(label[0]), Number(label.slice(1))];
        const base = ADDRESSES.GPIOA + 0x400 * port;
        const alternate = field(base + (number < 8 ? 0x20 : 0x24), 4 * (number % 8), 4);
        return [field(ADDRESSES.RCC_AHB1ENR, port), field(base, 2 * number, 2), alternate];
      };
      for (const label of board.pins) expect(pin(label), label).toEqual([1, 2, 7]);
      expect([...pin(`A${board.input}`), registers[ADDRESSES.ADC1_SQR3]]).toEqual([1, 3, 0, board.input]);
      const duty = registers[ADDRESSES.TIM4_CCR1] / (registers[ADDRESSES.TIM4_ARR] + 1);
      if (chip.dac) expect([...pin("A4"), registers[ADDRESSES.DAC_DHR12R1] / 4096]).toEqual([1, 3, 0, 0.75]);
      else expect([...pin("B6"), duty, ADDRESSES.DAC_DHR12R1 in registers]).toEqual([1, 2, 2, 0.75, false]);
    }
  });
});

// QEMU's only STM32F4 is an F405, with no clock controller. USART1 is the engine qemu-stm32.
describe.skipIf(lacks("stm32"))("in QEMU", () => {
  test.each(["nucleo-f401re", "feather-f405"])(
    "%s names itself and gives the released bits on its UART",
    async (name) => {
      const board = await connect("stm32", await firmwareFor({ BOARD: name }), [], BOARDS[name].uart);
      expect(board.identity).toMatchObject({ name, clock: Clock.fallback });
      await expectGolden(board);
    },
  );

  test.each([4, 5, 6])("UART=%i gives the released bits", async (uart) => {
    const board = await connect("stm32", await firmwareFor({ UART: uart }), [], uart);
    await expectGolden(
      board,
      GOLDEN_FILES.filter((name) => name.startsWith("chain.")),
    );
  });

  test("the host is told why the filter in flash does not run", async () => {
    const elf = await firmwareFor({ BLOCK: "two.block" }, { "two.block": design(`channels=2 | ${LOWPASS}`).block });
    const warnings: string[] = [];
    const board = await Board.connect(await openQemu("stm32", elf), { warn: (text) => warnings.push(text) });
    await board.close();
    expect(warnings).toEqual([expect.stringContaining("flash does not run: it samples one channel")]);
  });

  test("push names the board, and warns of a narrow filter on its internal oscillator", () => {
    const { status, stderr } = polezero([
      "push",
      "notch frequency=50 q=30",
      "--rate",
      "1000",
      "--engine",
      "qemu-stm32",
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining("(STM32F405, on its internal oscillator)")]);
    // |H| = x/√(1 + x²), with x = 2·q·0.01.
    expect(stderr).toMatch(/warning: this filter is too narrow .* at 50 Hz is 0\.5[12] in place of 0\.00/);
  });
});

test.each([
  ["notch frequency=50 q=1000", Clock.internal, /BOARD or CRYSTAL_MHZ/],
  ["median length=3 | peak frequency=50 q=30", Clock.fallback, /crystal did not start/],
  ["notch frequency=50 q=30", Clock.crystal, undefined],
  ["notch frequency=50 q=30", Clock.unknown, undefined],
  ["notch frequency=50 q=2", Clock.internal, undefined],
  ["median length=3", Clock.internal, undefined],
  [LOWPASS, Clock.internal, undefined],
])("only a narrow filter on an inexact clock gets a warning: %s on clock %i", (line, clock, message) => {
  for (const format of FORMATS)
    expect(driftWarning(designer, design(line, format), clock)).toEqual(message && expect.stringMatching(message));
});

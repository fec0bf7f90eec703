// Limits are from ST's device headers (cmsis_device_f4) and the comments of its HAL's RCC and PWR drivers. Crystals and
// pins are from MicroPython's and Zephyr's board files. Frequencies are in MHz.

/** `waitStates` has the frequencies above which flash needs one more. `scale1` is where the regulator must be raised. */
const F401 = { core: 84, apb1: 42, apb2: 84, leastVco: 192, waitStates: [30, 60], dac: false };
const F411 = { core: 100, apb1: 50, apb2: 100, leastVco: 100, waitStates: [30, 64, 90], dac: false, scale1: 84 };
const F405 = { core: 168, apb1: 42, apb2: 84, leastVco: 100, waitStates: [30, 60, 90, 120, 150], dac: true };
// Without its over-drive.
const F446 = { ...F405, apb1: 45, apb2: 90 };

const NUCLEO = { crystal: 8, bypass: true, flash: 512, uart: 2, pins: ["A2", "A3"], input: 0 };
const BLACK_PILL = { crystal: 25, uart: 1, pins: ["A9", "A10"], input: 1 };

export const BOARDS = {
  stm32f405: { chip: F405, crystal: 0, flash: 1024, ram: 128, uart: 1, pins: ["A9", "A10"], input: 0 },
  "nucleo-f401re": { ...NUCLEO, chip: F401, ram: 96 },
  "nucleo-f411re": { ...NUCLEO, chip: F411, ram: 128 },
  "nucleo-f446re": { ...NUCLEO, chip: F446, ram: 128 },
  "blackpill-f401": { ...BLACK_PILL, chip: F401, flash: 256, ram: 64 },
  "blackpill-f411": { ...BLACK_PILL, chip: F411, flash: 512, ram: 128 },
  "discovery-f407": { chip: F405, crystal: 8, flash: 1024, ram: 128, uart: 2, pins: ["A2", "A3"], input: 1 },
  "feather-f405": { chip: F405, crystal: 12, flash: 1024, ram: 128, uart: 3, pins: ["B10", "B11"], input: 5 },
};

/** Each USART's address, bus, and bit in that bus's enable register. */
export const USARTS = { 1: [0x40011000, 2, 4], 2: [0x40004400, 1, 17], 3: [0x40004800, 1, 18] };

export const ADDRESSES = {
  RCC_CR: 0x40023800,
  RCC_PLLCFGR: 0x40023804,
  RCC_CFGR: 0x40023808,
  RCC_AHB1ENR: 0x40023830,
  RCC_APB1ENR: 0x40023840,
  RCC_APB2ENR: 0x40023844,
  FLASH_ACR: 0x40023c00,
  PWR_CR: 0x40007000,
  GPIOA: 0x40020000,
  ADC_CCR: 0x40012304,
  ADC1_SQR3: 0x40012034,
  DAC_DHR12R1: 0x40007408,
  TIM4_ARR: 0x4000082c,
  TIM4_CCR1: 0x40000834,
  SYST_RVR: 0xe000e014,
};

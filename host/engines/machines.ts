/** The QEMU command of each emulated board, for the firmware and for plain C alike. */
export const MACHINES = {
  stm32: ["qemu-system-arm", "-M", "netduinoplus2"],
  rv32: ["qemu-system-riscv32", "-M", "virt", "-bios", "none", "-cpu", "rv32,a=off,f=off,d=off"],
};

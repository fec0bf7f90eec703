/* For the runner in QEMU. The command line defines flash_start, flash_bytes, ram_start and ram_bytes. */
MEMORY {
  FLASH (rx) : ORIGIN = flash_start, LENGTH = flash_bytes
  RAM (rw) : ORIGIN = ram_start, LENGTH = ram_bytes
}

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text* .rodata* .srodata*) . = ALIGN(8); } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH
  .data : { data_start = .; *(.data* .sdata*) . = ALIGN(8); data_end = .; } > RAM AT > FLASH
  .bss (NOLOAD) : { bss_start = .; *(.bss* .sbss* COMMON) . = ALIGN(8); bss_end = .; } > RAM

  data_image = LOADADDR(.data);
  stack_top = ORIGIN(RAM) + LENGTH(RAM);
}

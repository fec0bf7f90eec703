MEMORY {
  FLASH (rx) : ORIGIN = 0x08000000, LENGTH = flash_kib * 1K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = ram_kib * 1K
}

ENTRY(reset_handler)

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) . = ALIGN(8); } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  /* At the start of RAM, a stack that overflows faults instead of overwriting data. */
  .stack (NOLOAD) : { stack_bottom = .; . += stack_kib * 1K; stack_top = .; } > RAM
  .data : { data_start = .; *(.data*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
  .bss (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) . = ALIGN(8); bss_end = .; } > RAM

  data_image = LOADADDR(.data);
  heap_start = bss_end;
  heap_end = ORIGIN(RAM) + LENGTH(RAM);
}

/* wasm3 takes at least this much beside any filter. */
ASSERT(DEFINED(filter_bytes) ? filter_bytes + 16K <= heap_end - heap_start : 1,
       "BLOCK: the filter is too large for this board's RAM")

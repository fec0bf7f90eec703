ENTRY(reset)

SECTIONS {
  . = 0x60000000;
  /* Xtensa's constants must come before the code that loads them. */
  .text : { *(.literal .literal.* .text .text.*) }
  .data : { *(.rodata* .data*) }
  .bss : { *(.bss* COMMON) . = ALIGN(16); }

  stack_bottom = .;
  stack_top = stack_bottom + 32K;
  __heap_start = stack_top;
  __heap_end = __heap_start + 256K;
}

__flash = 0x80000000;
__flash_size = 1M;
__ram = 0x80100000;
__ram_size = 256K;
__stack_size = 32K;

INCLUDE picolibc.ld

stack_top = __stack;
stack_bottom = __stack - __stack_size;

/* wasm3 takes at least this much beside any filter. */
ASSERT(DEFINED(filter_bytes) ? filter_bytes + 16K <= __heap_end - __heap_start : 1,
       "BLOCK: the filter is too large for this board's RAM")

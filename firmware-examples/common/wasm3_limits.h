// The limits of a small board. Every wasm3 of this project, the desktop's too, is compiled with `-include` of this
// file, and so is all code that includes m3_env.h: the limits change the layout of wasm3's structs.
#ifndef POLEZERO_WASM3_LIMITS_H
#define POLEZERO_WASM3_LIMITS_H

#define d_m3MaxFunctionStackHeight 64
#define d_m3MaxConstantTableSize 64
#define d_m3CodePageAlignSize 1024
// Names that one function may be exported under. Each costs every function of the module 4 bytes.
#define d_m3MaxDuplicateFunctionImpl 2
#define d_m3VerboseErrorMessages 0

#define PZ_WASM_STACK_BYTES 2048

#endif

// The limits of a small board, which save RAM. They change the layout of wasm3's structs, so give `-include` of this
// file to both wasm3 and the library, or to neither. The desktop's wasm3 has them too.
#ifndef POLEZERO_WASM3_LIMITS_H
#define POLEZERO_WASM3_LIMITS_H

#define d_m3MaxFunctionStackHeight 64
#define d_m3MaxConstantTableSize 64
// wasm3 0.9's validator would otherwise allow blocks to nest an eighth as deep as the stack is high.
#define d_m3ValCtrlDepth 64
#define d_m3CodePageAlignSize 1024
// Names that one function may be exported under. Each costs every function of the module 4 bytes.
#define d_m3MaxDuplicateFunctionImpl 2
#define d_m3VerboseErrorMessages 0

#define PZ_WASM_STACK_BYTES 2048

#endif

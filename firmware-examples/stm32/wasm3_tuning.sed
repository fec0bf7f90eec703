# Edits a copy of wasm3's m3_exec.h, for use with wasm3_tuning.h.

# wasm3 keeps an f32 in its one double register, which this FPU can only convert in software. It gets its own.
/define d_m3[A-Za-z]*_f(TYPE,/s/_fp0/_fp_##TYPE/g
/define d_m3Load_f(/s/_fp0/_fp_##DEST_TYPE/g
/define d_m3Store_f(/s/_fp0/_fp_##SRC_TYPE/g
/^d_m3TypeModifyOp.*Demote/s/_fp0, _fp0/_fp_f32, _fp_f64/
/^d_m3TypeModifyOp.*Promote/s/_fp0, _fp0/_fp_f64, _fp_f32/
/^d_m3.*f32/s/_fp0/_fp_f32/
/(SetGlobal_f32)/,/^}/s/_fp0/_fp_f32/

/(Entry)/,/^}/s/memset (stack, 0x0,/clear_slots (stack,/
/(Entry)/,/^}/s/memcpy (stack,/copy_slots (stack,/

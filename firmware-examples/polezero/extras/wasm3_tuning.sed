# Edits a copy of wasm3's m3_exec.h, for use with wasm3_tuning.h. For `sed -E`; wasm3.cmake reads it too, and knows only
# the command `s`, with no address and no flags.

# wasm3 keeps an f32 in its one double register, which a small chip converts in software. It gets its own.
# A line may name the register twice.
s/(define d_m3[A-Za-z]*_f\(TYPE,.*)_fp0/\1_fp_##TYPE/
s/(define d_m3[A-Za-z]*_f\(TYPE,.*)_fp0/\1_fp_##TYPE/
s/d_m3Load\(_fp0/d_m3Load(_fp_##DEST_TYPE/
s/d_m3Store\(_fp0(.*)_fp0/d_m3Store(_fp_##SRC_TYPE\1_fp_##SRC_TYPE/
s/_fp0, _fp0, f32, Demote/_fp_f32, _fp_f64, f32, Demote/
s/_fp0, _fp0, f64, Promote/_fp_f64, _fp_f32, f64, Promote/
s/(d_m3(TruncMacro|TypeConvertOp|ReinterpretOp).*)_fp0(.*f32)/\1_fp_f32\3/
s/\(f32, _fp0/(f32, _fp_f32/
s/global = _fp0/global = _Generic (* global, f32: _fp_f32, f64: _fp_f64)/

# Calls and traps, which the dispatch loop handles in its own way.
s/r = Call \(/r = callFunction (/
s/(define (new|forward)Trap\(err\) +return) err/\1 trapped (err)/

s/memset \(stack, 0x0,/clear_slots (stack,/
s/memcpy \(stack,/copy_slots (stack,/

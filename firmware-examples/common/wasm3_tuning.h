#define d_m3VerboseErrorMessages 0

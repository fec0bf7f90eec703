// The meter's half on the emulated STM32. It runs the job that meter.js has put in flash, and sends back its figures.
#include <string.h>

#include "frame.h"
#include "m3_env.h"
#include "native.h"
#include "registers.h"
#include "uart.h"
#include "usage.h"

// The block, the input and the module follow it, each padded to 8 bytes. Without a module, native.h does the filtering.
typedef struct {
  uint32_t block_bytes, input_bytes, wasm_bytes;
  uint32_t spec, filter, size, input, output, end;  // in the linear memory
  uint32_t calls, frames, output_bytes;
} job;

#define JOB ((const job *)0x08080000)
#define AFTER(bytes, length) ((const uint8_t *)(bytes) + (((length) + 7) & ~7u))
#define BLOCK AFTER(JOB, sizeof(job))
#define INPUT AFTER(BLOCK, JOB->block_bytes)
#define WASM AFTER(INPUT, JOB->input_bytes)

static struct {
  uint32_t ticks, heap_bytes, stack_bytes, output_checksum, firmware_bytes;
} figures;

extern char data_image[];  // where the code and its constants end

static volatile uint32_t wraps;

void systick_handler(void) { wraps = wraps + 1; }

static void start_clock(void) {
  SYST_RVR = 0xffffff;
  SYST_CVR = 0;
  SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT | SYST_CSR_CLKSOURCE;
}

static uint32_t read_clock(void) { return (-SYST_CVR & 0xffffff) + (wraps << 24); }

static void send(const void *bytes, size_t length) {
  for (size_t sent = 0; sent < length;) sent += uart_try_send(((const uint8_t *)bytes)[sent]);
}

#define TRY(call)               \
  do {                          \
    M3Result error = (call);    \
    if (error) return error;    \
  } while (0)

// Both filter the input twice. The first pass pays for wasm3's compiling, and the second is counted.
static M3Result run_interpreted(void) {
  IM3Environment environment = m3_NewEnvironment();
  IM3Runtime runtime = m3_NewRuntime(environment, PZ_WASM_STACK_BYTES, NULL);
  IM3Module module;
  IM3Function create, process;
  runtime->memoryLimit = JOB->end;
  TRY(m3_ParseModule(environment, &module, WASM, JOB->wasm_bytes));
  TRY(m3_LoadModule(runtime, module));
  uint8_t *memory = m3_GetMemory(runtime, NULL, 0);
  memcpy(memory + JOB->spec, BLOCK, JOB->block_bytes);
  memcpy(memory + JOB->input, INPUT, JOB->input_bytes);
  TRY(m3_FindFunction(&create, runtime, "pz_create"));
  TRY(m3_CallV(create, JOB->filter, JOB->size, JOB->spec));
  TRY(m3_FindFunction(&process, runtime, "pz_process"));
  for (int pass = 0; pass < 2; pass++) {
    start_clock();
    wraps = 0;
    for (uint32_t call = 0; call < JOB->calls; call++)
      TRY(m3_CallV(process, JOB->filter, JOB->input, JOB->output, JOB->frames));
    figures.ticks = read_clock();
  }
  figures.output_checksum = pz_crc32(memory + JOB->output, JOB->output_bytes);
  return NULL;
}

static M3Result run_native(void) {
  const native_block *block = (const native_block *)BLOCK;
  float *state = calloc(native_state_length(block, JOB->frames), sizeof(float)), *output = malloc(JOB->output_bytes);
  if (!state || !output) return m3Err_mallocFailed;
  for (int pass = 0; pass < 2; pass++) {
    start_clock();
    wraps = 0;
    for (uint32_t call = 0; call < JOB->calls; call++)
      native_process(block, state, (const float *)INPUT, output, JOB->frames);
    figures.ticks = read_clock();
  }
  figures.output_checksum = pz_crc32((const uint8_t *)output, JOB->output_bytes);
  return NULL;
}

int main(void) {
  uart_start();
  M3Result error = JOB->wasm_bytes ? run_interpreted() : run_native();
  figures.heap_bytes = pz_heap_bytes();
  figures.stack_bytes = pz_stack_bytes();
  figures.firmware_bytes = (uint32_t)data_image - 0x08000000;
  send(&figures, sizeof figures);
  if (error) send(error, strlen(error));
  return 0;
}

// ESP-IDF is not used here. This builds the project's component with plain CMake and one stand-in for ESP-IDF's
// idf_component_register, and runs it under the RV32 example. The project's main/ is not compiled.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FIRMWARE, wasm3Source } from "../../host/engines/wasm3-source.js";
import { parseGolden } from "../../host/golden/file.js";
import { replayGolden } from "../../host/golden/replay.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { connect, design, GOLDEN_FOLDER, LOWPASS } from "./support.js";

const PROJECT = `
cmake_minimum_required(VERSION 3.16)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER riscv64-unknown-elf-gcc)
set(CMAKE_C_FLAGS "-march=rv32imc -misa-spec=2.2 -mabi=ilp32 --specs=picolibc.specs -Og -Wall -Wextra -Werror")
project(board C)

macro(idf_component_register)
  cmake_parse_arguments(given "" "" "SRCS;INCLUDE_DIRS" \${ARGN})
  set(COMPONENT_LIB component)
  add_library(component STATIC \${given_SRCS})
  target_include_directories(component PUBLIC \${given_INCLUDE_DIRS})
endmacro()
add_subdirectory("\${FIRMWARE}/esp32/components/polezero" component)

file(GLOB sources "\${FIRMWARE}/rv32/*.c")
add_executable(board \${sources} "\${FIRMWARE}/common/usage.c")
target_link_libraries(board component m)
target_link_options(board PRIVATE "-T\${FIRMWARE}/rv32/virt.ld")
`;

test.skipIf(lacks("rv32", "cmake"))("the ESP-IDF component, as RV32IMC, gives the released bits", async () => {
  const work = workFolder();
  work.write("CMakeLists.txt", PROJECT);
  work.write("first.block", design(LOWPASS).block);
  const options = { cwd: work.folder, env: { ...process.env, WASM3_DIR: await wasm3Source() } };
  execFileSync("cmake", ["-B", "build", `-DFIRMWARE=${FIRMWARE}`, "-DBLOCK=first.block"], options);
  execFileSync("cmake", ["--build", "build", "-j2"], options);

  const golden = parseGolden(readFileSync(join(GOLDEN_FOLDER, "butterworth.f32.json"), "utf8"));
  const board = await connect("rv32", work.path("build/board"));
  expect(await replayGolden(board, design(LOWPASS, "f32"), golden)).toBeUndefined();
});

/** Builds a sketch for the Uno with Debian's core. Add `-build-path` and the sketch. */
export const UNO_BUILDER: string[] = [
  "arduino-builder",
  ...["-hardware", "/usr/share/arduino-builder", "-hardware", "/usr/share/arduino/hardware", "-tools", "/usr/bin"],
  ...["-fqbn", "arduino:avr:uno"],
  // That core takes DECIMAL_DIG from a <float.h> that its compiler gives only to C.
  ...["-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=9"],
];

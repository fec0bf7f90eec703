version: "1.1.0"
description: Digital filters that give the same bits on a microcontroller as at the desk and in CI
license: MIT
dependencies:
  idf: ">=5.2"

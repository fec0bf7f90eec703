// Valid as AssemblyScript and as TypeScript. An export that fails returns minus one of these.

export enum Status {
  ok = 0,
  // FilterGen's five.
  error = 1,
  nullArgument = 2,
  notSetUp = 3,
  unknownType = 4,
  outOfMemory = 5,
  // Arguments and blocks.
  badAddress = 6,
  overlappingBuffers = 7,
  badFrameCount = 8,
  badBlock = 9,
  badVersion = 10,
  needsDesign = 11,
  tooLarge = 12,
  // Top-level fields.
  badFormat = 13,
  badChannels = 14,
  badSampleRate = 15,
  badGain = 16,
  badComplex = 17,
  badStageCount = 18,
  silent = 19,
  // Fields of stages.
}

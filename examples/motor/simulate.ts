// Prints gyro.csv: a simulated gyro on a frame whose motor shakes it, beside that motor's speed as telemetry gives it.
const RATE = 1000;
const SECONDS = 6;
/** Of the motor's first three harmonics, in degrees a second at 120 Hz. Imbalance grows with the speed. */
const VIBRATION = [40, 16, 8];
const NOISE = 0.5;

let seed = 1;
/** Between -1 and 1, from the minimal standard generator. */
const noise = (): number => (seed = (seed * 48271) % (2 ** 31 - 1)) / 2 ** 30 - 1;

/** From 0 to 1 around `at`, in about `width` seconds. */
const rise = (time: number, at: number, width: number): number => 1 / (1 + Math.exp((6 * (at - time)) / width));

/** Hover, climb, descend, hover. */
const motorSpeed = (time: number): number =>
  105 + 45 * rise(time, 1.5, 1.2) - 65 * rise(time, 3.4, 1.4) + 25 * rise(time, 5, 0.8);

/** What the gyro should show: a sway, and a roll to each side. */
const motion = (time: number): number =>
  6 * Math.sin(2 * Math.PI * 1.3 * time) +
  50 * (rise(time, 0.5, 0.15) - rise(time, 0.8, 0.15)) -
  70 * (rise(time, 3.9, 0.15) - rise(time, 4.2, 0.15));

const lines = ["time_s,motor_hz,gyro_dps"];
for (let frame = 0, phase = 0; frame < RATE * SECONDS; frame++) {
  const time = frame / RATE;
  const hz = motorSpeed(time);
  phase += (2 * Math.PI * hz) / RATE;
  const shaking = VIBRATION.reduce((sum, level, index) => sum + level * Math.sin((index + 1) * phase), 0);
  const gyro = motion(time) + (hz / 120) * shaking + NOISE * noise();
  lines.push([time.toFixed(3), hz.toFixed(1), gyro.toFixed(2)].join());
}
console.log(lines.join("\n"));

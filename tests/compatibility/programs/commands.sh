# Every command and flag of release 1.0.0. What it leaves in out/ is compared with what the release left.
set -euo pipefail
mkdir out
NOTCH='notch frequency=50 q=30'
SMOOTH='exponential alpha=0.5'

# Prints the exit status of a command that fails.
status() { "$@" >/dev/null 2>&1 && echo 0 || echo $?; }

printf 'time,left,right\n' >log.csv
for row in $(seq 0 39); do echo "$row,$((row * row % 17)),$((row % 5 - 2))"; done >>log.csv
printf 'half a li\n1;2\n1,5;2,5\n\n3,5;4,5\n' >semicolons.csv
printf 'x\tcaf\xe9\n1\t2\n3\t4\n' >latin.tsv
echo '{ "sampleRate": 1000, "stages": [{ "type": "rc", "cutoff": 40 }] }' >spec.json

polezero --help >help.txt
grep -q verify help.txt

polezero run "$NOTCH" log.csv --time-column time --time-unit ms --columns left,3 --channels 2 \
  --format q15 --full-scale 32 --engine wasm3 --plot plot.svg --output out/notch.csv
grep -q '<svg' plot.svg
# An upgrade step in docs/upgrading.md: a time column that could not be read back takes its unit into its name.
sed '1s/^time (ms),/time,/' out/notch.csv >renamed.csv && mv renamed.csv out/notch.csv
polezero run spec.json - --rate 500 --time-column none --columns 2 --zero-phase <log.csv >out/zero-phase.csv
polezero run "$SMOOTH" semicolons.csv --separator semicolon --decimal comma --skip 1 --header --empty-rows hold \
  --rate 8000 --engine v8 -o out/float.wav
polezero run - out/float.wav --as wav --wav-encoding pcm24 <<<"gain=0.1 | $SMOOTH" >out/pcm24.wav
polezero run "$SMOOTH" latin.tsv --separator tab --decimal point --encoding windows-1250 --empty-rows skip \
  --as csv -o out/latin.wav
polezero run "$SMOOTH" semicolons.csv --skip 2 --no-header >out/no-header.csv

polezero design spec.json --format q31 --channels 2 --as json -o out/design.json
polezero design "$NOTCH" --rate 1000 --format q15 --as block --output out/notch.block
# A header's constants and table, without its comments and its guard.
code() { grep -v '^ *\(/\?\*\|$\)\|^#\(if\|error\|endif\|define POLEZERO_\)'; }
polezero design "$NOTCH" --rate 1000 --format q31 --as cmsis --name hum | code >out/cmsis.h
polezero design 'fir taps=9 cutoff=100' --rate 1000 --as esp-dsp | code >out/esp-dsp.h

polezero analyze 'butterworth order=4 cutoff=40' --rate 1000 --format q15 --channels 2 --json --at 50,60 \
  -o report.html >out/summary.json
grep -q '</html>' report.html

polezero golden "$SMOOTH" --rate 1000 --format q15 -o out/smooth.golden
polezero golden "$NOTCH" log.csv --rate 1000 --columns left --format q31 --full-scale 32 --frames 20 -o out/log.golden
polezero bake "$SMOOTH" --rate 1000 --format q15 --channels 1 -o smooth.wasm
polezero bake "$SMOOTH" --rate 1000 --format q15 -o smooth.h
polezero verify out/smooth.golden out/log.golden --engine v8,wasm3,qemu-stm32,qemu-rv32 --junit results.xml
grep -q 'tests="8" failures="0"' results.xml
polezero verify out/smooth.golden --module smooth.h
polezero push "$NOTCH" --rate 1000 --format q15 --steady --engine qemu-stm32

{
  status polezero verify out/log.golden --module smooth.wasm
  status polezero design 'butterworth order=0 cutoff=1'
} >out/statuses
# No board is plugged in, so the port is as far as this gets.
(polezero push "$SMOOTH" --format q15 --engine serial:./no-port@9600 2>&1 || true) | grep -q 'no such port'

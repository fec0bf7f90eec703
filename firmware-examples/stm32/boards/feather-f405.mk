# Adafruit's board. The link is on TX and RX, the input on A1 and the output on A0.
CORE_MHZ := 168
CRYSTAL_MHZ := 12
FLASH_KIB := 1024
RAM_KIB := 128
UART := 3
TX_PIN := PB10
RX_PIN := PB11
INPUT_PIN := PA5
OUTPUT := DAC

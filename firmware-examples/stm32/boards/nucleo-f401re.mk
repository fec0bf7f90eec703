# The ST-LINK gives it its clock, and joins USART2 to the USB port.
CORE_MHZ := 84
CRYSTAL_MHZ := 8
FLASH_KIB := 512
RAM_KIB := 96
UART := 2
TX_PIN := PA2
RX_PIN := PA3
INPUT_PIN := PA0
OUTPUT := PWM
CRYSTAL_BYPASS := 1

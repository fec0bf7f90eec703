# WeAct's board with the STM32F401CC; this suits the larger F401CE too. PA0 is its button.
CORE_MHZ := 84
CRYSTAL_MHZ := 25
FLASH_KIB := 256
RAM_KIB := 64
UART := 1
TX_PIN := PA9
RX_PIN := PA10
INPUT_PIN := PA1
OUTPUT := PWM
STACK_KIB := 6

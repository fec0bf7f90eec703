# PA9 is USB's VBUS, with a capacitor on it, so USART1 cannot send. PA0 is the button.
CORE_MHZ := 168
CRYSTAL_MHZ := 8
FLASH_KIB := 1024
RAM_KIB := 128
UART := 2
TX_PIN := PA2
RX_PIN := PA3
INPUT_PIN := PA1
OUTPUT := DAC

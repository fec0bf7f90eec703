// The registers that this firmware uses, by their names in ST's reference manual RM0090. They are the same in the
// F401, F405, F407, F411 and F446.
#ifndef REGISTERS_H
#define REGISTERS_H

#include <stdint.h>

#ifndef REGISTER
#define REGISTER(address) (*(volatile uint32_t *)(address))
#endif

#define SYST_CSR REGISTER(0xe000e010)
#define SYST_CSR_ENABLE (1u << 0)
#define SYST_CSR_TICKINT (1u << 1)
#define SYST_CSR_CLKSOURCE (1u << 2)
#define SYST_RVR REGISTER(0xe000e014)
#define SYST_CVR REGISTER(0xe000e018)
#define NVIC_ISER(index) REGISTER(0xe000e100 + 4 * (index))
#define SCB_VTOR REGISTER(0xe000ed08)
#define SCB_AIRCR REGISTER(0xe000ed0c)
#define SCB_AIRCR_SYSRESETREQ 0x05fa0004u
#define SCB_CPACR REGISTER(0xe000ed88)
#define SCB_CPACR_FPU (0xfu << 20)

#define RCC_CR REGISTER(0x40023800)
#define RCC_CR_HSEON (1u << 16)
#define RCC_CR_HSERDY (1u << 17)
#define RCC_CR_HSEBYP (1u << 18)
#define RCC_CR_PLLON (1u << 24)
#define RCC_CR_PLLRDY (1u << 25)
#define RCC_PLLCFGR REGISTER(0x40023804)
#define RCC_PLLCFGR_FIELDS 0x0f437fffu
#define RCC_PLLCFGR_PLLN(factor) ((factor) << 6)
#define RCC_PLLCFGR_PLLP(divisor) (((divisor) / 2 - 1) << 16)
#define RCC_PLLCFGR_PLLSRC_HSE (1u << 22)
#define RCC_PLLCFGR_PLLQ(divisor) ((divisor) << 24)
#define RCC_CFGR REGISTER(0x40023808)
#define RCC_CFGR_SW_PLL (2u << 0)
#define RCC_CFGR_SWS_PLL (2u << 2)
#define RCC_CFGR_PPRE1_DIV2 (4u << 10)
#define RCC_CFGR_PPRE1_DIV4 (5u << 10)
#define RCC_CFGR_PPRE2_DIV2 (4u << 13)
#define RCC_AHB1ENR REGISTER(0x40023830)
#define RCC_AHB1ENR_GPIOEN(port) (1u << (port))
#define RCC_APB1ENR REGISTER(0x40023840)
#define RCC_APB1ENR_TIM4EN (1u << 2)
#define RCC_APB1ENR_PWREN (1u << 28)
#define RCC_APB1ENR_DACEN (1u << 29)
#define RCC_APB2ENR REGISTER(0x40023844)
#define RCC_APB2ENR_ADC1EN (1u << 8)

#define PWR_CR REGISTER(0x40007000)
#define PWR_CR_VOS_SCALE1 (3u << 14)

#define FLASH_ACR REGISTER(0x40023c00)
#define FLASH_ACR_LATENCY(wait_states) (wait_states)
#define FLASH_ACR_PRFTEN (1u << 8)
#define FLASH_ACR_ICEN (1u << 9)
#define FLASH_ACR_DCEN (1u << 10)

#define GPIO_MODER(port) REGISTER(0x40020000 + 0x400 * (port))
#define GPIO_MODER_ALTERNATE 2u
#define GPIO_MODER_ANALOG 3u
#define GPIO_PUPDR(port) REGISTER(0x4002000c + 0x400 * (port))
#define GPIO_PUPDR_UP 1u
#define GPIO_AFR(port, half) REGISTER(0x40020020 + 0x400 * (port) + 4 * (half))

// The board's UART. USART_ENABLE_BIT is in RCC_APB1ENR or RCC_APB2ENR, and USART_FUNCTION is the pins' alternate function.
#if BOARD_UART == 1
enum { USART_BASE = 0x40011000, USART_BUS = 2, USART_ENABLE_BIT = 4, USART_INTERRUPT = 37, USART_FUNCTION = 7 };
#elif BOARD_UART == 2
enum { USART_BASE = 0x40004400, USART_BUS = 1, USART_ENABLE_BIT = 17, USART_INTERRUPT = 38, USART_FUNCTION = 7 };
#elif BOARD_UART == 3
enum { USART_BASE = 0x40004800, USART_BUS = 1, USART_ENABLE_BIT = 18, USART_INTERRUPT = 39, USART_FUNCTION = 7 };
#elif BOARD_UART == 4
enum { USART_BASE = 0x40004c00, USART_BUS = 1, USART_ENABLE_BIT = 19, USART_INTERRUPT = 52, USART_FUNCTION = 8 };
#elif BOARD_UART == 5
enum { USART_BASE = 0x40005000, USART_BUS = 1, USART_ENABLE_BIT = 20, USART_INTERRUPT = 53, USART_FUNCTION = 8 };
#elif BOARD_UART == 6
enum { USART_BASE = 0x40011400, USART_BUS = 2, USART_ENABLE_BIT = 5, USART_INTERRUPT = 71, USART_FUNCTION = 8 };
#else
#error "UART must be 1 to 6"
#endif
#define USART_SR REGISTER(USART_BASE)
#define USART_SR_ORE (1u << 3)
#define USART_SR_RXNE (1u << 5)
#define USART_SR_TXE (1u << 7)
#define USART_DR REGISTER(USART_BASE + 0x04)
#define USART_BRR REGISTER(USART_BASE + 0x08)
#define USART_CR1 REGISTER(USART_BASE + 0x0c)
#define USART_CR1_RE (1u << 2)
#define USART_CR1_TE (1u << 3)
#define USART_CR1_RXNEIE (1u << 5)
#define USART_CR1_UE (1u << 13)

#define TIM4_CR1 REGISTER(0x40000800)
#define TIM_CR1_CEN (1u << 0)
#define TIM4_CCMR1 REGISTER(0x40000818)
#define TIM_CCMR1_OC1PE (1u << 3)
#define TIM_CCMR1_OC1M_PWM (6u << 4)
#define TIM4_CCER REGISTER(0x40000820)
#define TIM_CCER_CC1E (1u << 0)
#define TIM4_ARR REGISTER(0x4000082c)
#define TIM4_CCR1 REGISTER(0x40000834)
#define TIM4_FUNCTION 2

#define ADC1_CR2 REGISTER(0x40012008)
#define ADC_CR2_ADON (1u << 0)
#define ADC_CR2_SWSTART (1u << 30)
#define ADC1_SMPR2 REGISTER(0x40012010)
#define ADC_SMPR2_84_CYCLES(channel) (4u << 3 * (channel))
#define ADC1_SQR3 REGISTER(0x40012034)
#define ADC1_DR REGISTER(0x4001204c)
#define ADC_CCR REGISTER(0x40012304)
#define ADC_CCR_ADCPRE_DIV4 (1u << 16)

#define DAC_CR REGISTER(0x40007400)
#define DAC_CR_EN1 (1u << 0)
#define DAC_DHR12R1 REGISTER(0x40007408)

#endif

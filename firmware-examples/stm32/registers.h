// The registers that this firmware uses, by their names in ST's reference manual RM0090.
#ifndef REGISTERS_H
#define REGISTERS_H

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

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
#define RCC_CR_PLLON (1u << 24)
#define RCC_CR_PLLRDY (1u << 25)
#define RCC_PLLCFGR REGISTER(0x40023804)
#define RCC_PLLCFGR_FIELDS 0x0f437fffu
#define RCC_PLLCFGR_PLLN(factor) ((factor) << 6)
#define RCC_PLLCFGR_PLLSRC_HSE (1u << 22)
#define RCC_PLLCFGR_PLLQ(divisor) ((divisor) << 24)
#define RCC_CFGR REGISTER(0x40023808)
#define RCC_CFGR_SW_PLL (2u << 0)
#define RCC_CFGR_SWS_PLL (2u << 2)
#define RCC_CFGR_PPRE1_DIV4 (5u << 10)
#define RCC_CFGR_PPRE2_DIV2 (4u << 13)
#define RCC_AHB1ENR REGISTER(0x40023830)
#define RCC_AHB1ENR_GPIOAEN (1u << 0)
#define RCC_APB1ENR REGISTER(0x40023840)
#define RCC_APB1ENR_DACEN (1u << 29)
#define RCC_APB2ENR REGISTER(0x40023844)
#define RCC_APB2ENR_USART1EN (1u << 4)
#define RCC_APB2ENR_ADC1EN (1u << 8)

#define FLASH_ACR REGISTER(0x40023c00)
#define FLASH_ACR_LATENCY_5WS 5u
#define FLASH_ACR_PRFTEN (1u << 8)
#define FLASH_ACR_ICEN (1u << 9)
#define FLASH_ACR_DCEN (1u << 10)

#define GPIOA_MODER REGISTER(0x40020000)
#define GPIO_MODER_ALTERNATE(pin) (2u << 2 * (pin))
#define GPIO_MODER_ANALOG(pin) (3u << 2 * (pin))
#define GPIOA_PUPDR REGISTER(0x4002000c)
#define GPIO_PUPDR_UP(pin) (1u << 2 * (pin))
#define GPIOA_AFRH REGISTER(0x40020024)
#define GPIO_AFRH_USART1(pin) (7u << 4 * ((pin) - 8))

#define USART1_INTERRUPT 37
#define USART1_SR REGISTER(0x40011000)
#define USART_SR_ORE (1u << 3)
#define USART_SR_RXNE (1u << 5)
#define USART_SR_TXE (1u << 7)
#define USART1_DR REGISTER(0x40011004)
#define USART1_BRR REGISTER(0x40011008)
#define USART1_CR1 REGISTER(0x4001100c)
#define USART_CR1_RE (1u << 2)
#define USART_CR1_TE (1u << 3)
#define USART_CR1_RXNEIE (1u << 5)
#define USART_CR1_UE (1u << 13)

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

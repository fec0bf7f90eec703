#include "sampling.h"

#include "clock.h"
#include "registers.h"

#define ADC_PIN 0  // and its channel
#define DAC_PIN 4
#define MIDDLE 2048
#define MOST_TICK_CYCLES 0x1000000

pz_sampler sampler;

// SysTick counts 24 bits, so under 11 Hz a sample takes several ticks.
static uint32_t ticks_a_sample, ticks;

void systick_handler(void) {
  if (++ticks < ticks_a_sample) return;
  ticks = 0;
  // Each tick takes the result of the conversion that the one before began, so it never waits.
  int16_t input = (int16_t)(((int32_t)ADC1_DR - MIDDLE) * 16);
  ADC1_CR2 = ADC_CR2_ADON | ADC_CR2_SWSTART;
  DAC_DHR12R1 = (uint32_t)((pz_sampler_exchange(&sampler, input) >> 4) + MIDDLE);
}

static void start_converters(void) {
  clock_enable(&RCC_AHB1ENR, RCC_AHB1ENR_GPIOAEN);
  clock_enable(&RCC_APB1ENR, RCC_APB1ENR_DACEN);
  clock_enable(&RCC_APB2ENR, RCC_APB2ENR_ADC1EN);
  GPIOA_MODER |= GPIO_MODER_ANALOG(ADC_PIN) | GPIO_MODER_ANALOG(DAC_PIN);
  DAC_CR = DAC_CR_EN1;
  ADC_CCR = ADC_CCR_ADCPRE_DIV4;  // 21 MHz, so a conversion takes 4.6 us
  ADC1_SMPR2 = ADC_SMPR2_84_CYCLES(ADC_PIN);
  ADC1_SQR3 = ADC_PIN;
  ADC1_CR2 = ADC_CR2_ADON;
  clock_delay(10);
  ADC1_CR2 = ADC_CR2_ADON | ADC_CR2_SWSTART;
  clock_delay(10);
}

const char *sampling_run(double sample_rate) {
  static uint32_t running_cycles;
  if (!(sample_rate >= 0.1 && sample_rate <= 100000)) return "it samples at 0.1 to 100000 Hz";
  uint32_t cycles = (uint32_t)(CORE_HZ / sample_rate + 0.5);
  if (cycles == running_cycles) return NULL;
  if (!running_cycles) start_converters();
  running_cycles = cycles;

  SYST_CSR = 0;
  ticks_a_sample = (cycles + MOST_TICK_CYCLES - 1) / MOST_TICK_CYCLES;
  SYST_RVR = cycles / ticks_a_sample - 1;
  SYST_CVR = 0;
  __asm__ volatile("" ::: "memory");
  SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT | SYST_CSR_CLKSOURCE;
  return NULL;
}

#include "converters.h"

#include <stddef.h>

#include "clock.h"
#include "pins.h"
#include "registers.h"

enum { OUTPUT_DAC, OUTPUT_PWM };

#define ADC_CHANNEL (BOARD_INPUT_PIN - PIN_PA0)
#define ADC_MIDDLE 2048
#define PWM_STEPS 1024
#define MOST_TICK_CYCLES 0x1000000

_Static_assert(BOARD_INPUT_PIN <= PIN_PA7, "INPUT_PIN must be PA0 to PA7");

static uint32_t ticks_a_sample, ticks;

bool converters_sample_due(void) {
  if (++ticks < ticks_a_sample) return false;
  ticks = 0;
  return true;
}

int16_t converters_read(void) {
  int16_t sample = (int16_t)(((int32_t)ADC1_DR - ADC_MIDDLE) * 16);
  ADC1_CR2 = ADC_CR2_ADON | ADC_CR2_SWSTART;
  return sample;
}

void converters_write(int16_t sample) {
  uint32_t level = (uint32_t)(sample + 32768);
  if (BOARD_OUTPUT == OUTPUT_DAC) DAC_DHR12R1 = level >> 4;
  else TIM4_CCR1 = level * PWM_STEPS >> 16;
}

static void start_input(void) {
  pin_set_analog(BOARD_INPUT_PIN);
  clock_enable(&RCC_APB2ENR, RCC_APB2ENR_ADC1EN);
  ADC_CCR = ADC_CCR_ADCPRE_DIV4;  // 21 or 25 MHz on these boards, so a conversion takes at most 4.6 us
  ADC1_SMPR2 = ADC_SMPR2_84_CYCLES(ADC_CHANNEL);
  ADC1_SQR3 = ADC_CHANNEL;
  ADC1_CR2 = ADC_CR2_ADON;
  clock_delay(10);
  ADC1_CR2 = ADC_CR2_ADON | ADC_CR2_SWSTART;
  clock_delay(10);
}

static void start_dac(void) {
  pin_set_analog(PIN_PA4);
  clock_enable(&RCC_APB1ENR, RCC_APB1ENR_DACEN);
  DAC_CR = DAC_CR_EN1;
}

static void start_pwm(void) {
  pin_set_function(PIN_PB6, TIM4_FUNCTION);
  clock_enable(&RCC_APB1ENR, RCC_APB1ENR_TIM4EN);
  TIM4_ARR = PWM_STEPS - 1;
  TIM4_CCMR1 = TIM_CCMR1_OC1M_PWM | TIM_CCMR1_OC1PE;
  TIM4_CCER = TIM_CCER_CC1E;
  TIM4_CR1 = TIM_CR1_CEN;
}

const char *converters_run(double sample_rate) {
  static uint32_t running_cycles;
  if (!(sample_rate >= 0.1 && sample_rate <= 100000)) return "it samples at 0.1 to 100000 Hz";
  uint32_t cycles = (uint32_t)(CORE_HZ / sample_rate + 0.5);
  if (cycles == running_cycles) return NULL;
  if (!running_cycles) {
    start_input();
    if (BOARD_OUTPUT == OUTPUT_DAC) start_dac();
    else start_pwm();
  }
  running_cycles = cycles;

  SYST_CSR = 0;
  ticks_a_sample = (cycles + MOST_TICK_CYCLES - 1) / MOST_TICK_CYCLES;
  SYST_RVR = cycles / ticks_a_sample - 1;
  SYST_CVR = 0;
  __asm__ volatile("" ::: "memory");
  SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT | SYST_CSR_CLKSOURCE;
  return NULL;
}

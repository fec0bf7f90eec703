// newlib-nano's malloc hands out a whole gap when under 12 bytes of it would remain, so the heap in use wanders by a
// few bytes from push to push, as a slow leak would. With its 8 bytes of overhead, every block here is a multiple of 16.
//
// Link with -Wl,--wrap=_malloc_r.
#include <reent.h>
#include <stddef.h>

void *__real__malloc_r(struct _reent *context, size_t bytes);

void *__wrap__malloc_r(struct _reent *context, size_t bytes) {
  size_t rounded = ((bytes + 7) | 15) - 7;
  return __real__malloc_r(context, rounded < bytes ? bytes : rounded);
}

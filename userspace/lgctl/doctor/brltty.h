/* SPDX-License-Identifier: GPL-2.0-only */
/* lgctl doctor's search for USB adapters that the braille service, brltty, has taken. */
#ifndef LGCTL_DOCTOR_BRLTTY_H
#define LGCTL_DOCTOR_BRLTTY_H

/* Reports each adapter that is plugged in and yet has no serial port. Only the first call does. */
void report_adapters_without_port(void);

#endif

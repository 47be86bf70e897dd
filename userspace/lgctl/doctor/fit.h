/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a set has the right profile, and answers its reads. */
#ifndef LGCTL_DOCTOR_FIT_H
#define LGCTL_DOCTOR_FIT_H

#include "lgctl/doctor/report.h"

/* Asks a set that is on, and reports the finding. */
void examine_fit(const struct set *set, enum transport transport);

#endif

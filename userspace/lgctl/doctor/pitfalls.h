/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings of signage that its owner will come to regret. */
#ifndef LGCTL_DOCTOR_PITFALLS_H
#define LGCTL_DOCTOR_PITFALLS_H

#include "lgctl/doctor/report.h"

/* @profile is the one that was detected. Reports a warning for each finding. */
void examine_pitfalls(const struct set *set, const char *profile, enum transport transport);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* lgctl doctor's questions to the sets of an attached port. */
#ifndef LGCTL_DOCTOR_EXAMINE_H
#define LGCTL_DOCTOR_EXAMINE_H

#include "lgctl/doctor/report.h"
#include "port/config.h"

enum transport transport_of(const struct config *config);

/* A port that someone else holds: its sets are asked, and nothing is changed. */
void examine_attached_port(const char *port, enum transport transport);

/* A port of a probe: the sets of @config are declared on it, or else those that answer. */
void examine_probed_port(const char *port, const struct config *config);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* lgctl list --nagios: the sets' health, as the Monitoring Plugins guidelines want it. */
#ifndef LGCTL_CONTROL_NAGIOS_H
#define LGCTL_CONTROL_NAGIOS_H

#include "sets/status.h"

#define NAGIOS_FIELDS (FIELD(POWER) | FIELD(TEMPERATURE) | FIELD(FAULT))

/* Prints the plugin's line for a check that could not be made, and exits. */
_Noreturn void nagios_give_up(const char *cause);
/* Does that once this time is up. */
void nagios_limit_time(unsigned int ms);

/* Prints the line, and returns the exit status. @warning is about the configuration, or NULL. */
int nagios_report(const struct sheet *sheet, const char *warning);

#endif

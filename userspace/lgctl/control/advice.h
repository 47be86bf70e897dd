/* SPDX-License-Identifier: GPL-2.0-only */
/* Working out the command that was meant by a wrong "lgctl set". */
#ifndef LGCTL_CONTROL_ADVICE_H
#define LGCTL_CONTROL_ADVICE_H

/* For the words "all power on", gives "lgctl set all power=on", to be freed; or NULL. */
char *meant_set_command(int count, char *const words[]);

#endif

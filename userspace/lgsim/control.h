/* SPDX-License-Identifier: GPL-2.0-only */
/* The control socket, on which a running lgsim takes commands, and --tell, which sends one. */
#ifndef LGSIM_CONTROL_H
#define LGSIM_CONTROL_H

/* The socket is removed at exit. */
void control_listen(const char *path);
/* Prints the answer, and returns the exit status. */
int control_tell(const char *path, const char *command);

#endif

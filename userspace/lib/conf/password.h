/* SPDX-License-Identifier: GPL-2.0-only */
/* A file that holds only a password, as the key password_file names one. */
#ifndef CONF_PASSWORD_H
#define CONF_PASSWORD_H

/* Returns a fault or NULL. *@password is to be freed. */
char *read_password(const char *file, char **password);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading lgdisplay, which shows LG displays on a serial line as files in sysfs. */

#include <linux/module.h>

#include "sysfs/files.h"
#include "tty/ldisc.h"

static int __init lg_init(void)
{
	int err;

	err = lg_command_files_init();
	if (err)
		return err;

	err = lg_engines_init();
	if (err)
		goto exit_files;

	err = lg_ports_init(lg_port_groups);
	if (err)
		goto exit_engines;

	err = lg_sets_init(&lg_set_files);
	if (err)
		goto exit_ports;

	err = lg_ldisc_register();
	if (err)
		goto exit_sets;
	return 0;

exit_sets:
	lg_sets_exit();
exit_ports:
	lg_ports_exit();
exit_engines:
	lg_engines_exit();
exit_files:
	lg_command_files_exit();
	return err;
}
module_init(lg_init);

/* An attached tty pins the module, so there are no ports by now. */
static void __exit lg_exit(void)
{
	lg_ldisc_unregister();
	lg_sets_exit();
	lg_ports_exit();
	lg_engines_exit();
	lg_command_files_exit();
}
module_exit(lg_exit);

/* No tty-ldisc alias: the number is not ours alone, and any user could trigger the load. */
MODULE_DESCRIPTION("Line discipline for LG displays controlled over RS-232");
MODULE_LICENSE("GPL");

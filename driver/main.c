// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplay: LG displays on a serial line, as files in sysfs. */

#include <linux/module.h>

#include "device/set.h"

#define CREATE_TRACE_POINTS
#include "device/trace.h"

static int __init lg_init(void)
{
	int err;

	err = lg_command_files_init();
	if (err)
		return err;

	err = class_register(&lg_port_class);
	if (err)
		goto free_files;

	err = class_register(&lg_set_class);
	if (err)
		goto unregister_ports;

	err = lg_ldisc_register();
	if (err)
		goto unregister_sets;
	return 0;

unregister_sets:
	class_unregister(&lg_set_class);
unregister_ports:
	class_unregister(&lg_port_class);
free_files:
	lg_command_files_exit();
	return err;
}
module_init(lg_init);

/* An attached tty pins the module, so there are no ports by now. */
static void __exit lg_exit(void)
{
	lg_ldisc_unregister();
	class_unregister(&lg_set_class);
	class_unregister(&lg_port_class);
	lg_command_files_exit();
}
module_exit(lg_exit);

/* No tty-ldisc alias: the number is not ours alone, and any user could trigger the load. */
MODULE_DESCRIPTION("Line discipline for LG displays controlled over RS-232");
MODULE_LICENSE("GPL");
